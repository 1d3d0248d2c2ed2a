"""A plugin that uses every hook, and whose model misbehaves on request. Tests install a copy."""

import os
import time
from typing import Annotated, Literal

from ferrydesk import api

__version__ = "3.1"


class Settings(api.Parameters):
    manner: Annotated[
        Literal[
            "finish",
            "linger",
            "hang",
            "raise",
            "die",
            "die-late",
            "refuse",
            "nonsense",
            "unsound",
            "delegate",
        ],
        api.About("Manner"),
    ] = "finish"
    shift: Annotated[int, api.About("Shift", "min", minimum=-600, maximum=600)] = 10
    opens: Annotated[api.Clock | None, api.About("Opens", advanced=True)] = None
    pairs: Annotated[api.PairValues, api.About("Pairs", minimum=0)] = ()
    loud: Annotated[bool, api.About("Loud")] = False


def run(project, settings, context):
    print("chatter that must stay out of the results")
    moved = tuple(sailing.shifted(settings.shift * 60) for sailing in project.timetable.sailings)
    best = api.Result(
        status="feasible",
        objective=200.0,
        bound=150.0,
        metrics={"seed": context.seed, "day": str(context.day), "pairs": settings.pairs},
        summary=("Moved <b>everything</b>.",),
        exhibits=(
            api.Table(
                "Moves", ("Port", "Minutes"), (("=1+1", 1.25), ("<b>x</b>", None)), shades=((0, None),)
            ),
            api.Chart(
                "Curve", (api.Series("Cost", (3, 2, 1), (1, 2, 3), choices=(None, 0, None)),), x_label="Boats"
            ),
            api.Chart(
                "Bars", (api.Series("A", (3, 2)), api.Series("B", (1, 4))), "bar", categories=("x", "y")
            ),
            api.HeatMap("Heat", ("A",), ("B", "C"), ((1.0, None),)),
            api.Map("Links", (api.MapLink("A", "B", 2.0, "Route 1"),)),
        ),
        proposals=(api.Proposal("Shifted", moved),),
        choices=(api.Choice("Nothing at all", api.Proposal("Empty", ())),),
    )
    if settings.manner in ("linger", "hang", "die-late"):
        context.report(best)
        context.progress("Lingering", bound=160.0)
    match settings.manner:
        case "linger":
            while not context.should_stop():
                time.sleep(0.01)
            return api.replace(best, objective=180.0)
        case "hang":
            time.sleep(600)
        case "raise":
            raise ZeroDivisionError("on purpose")
        case "die" | "die-late":
            os._exit(9)
        case "refuse":
            raise api.InputError("That cannot be planned.")
        case "nonsense":
            return api.replace(best, status="splendid")
        case "unsound":
            return api.replace(
                best, proposals=(api.Proposal("Bad", (api.replace(moved[0], vessel="ghost"),)),)
            )
        case "delegate":
            return context.run_plugin("trial-simulation", project)
    return best


def needs(project):
    return [] if project.vessels else [api.Missing("It needs a vessel.", "vessels")]


def late(project, sailings):
    return [
        api.Conflict("late", "It is late.", (each.id,)) for each in sailings if each.start >= 23 * api.HOUR
    ]


def read(path, request):
    return api.Imported(
        api.Project(ports=tuple(map(api.Port, path.read_text("utf-8").split()))), ("Ports only.",)
    )


def write(project, path, request):
    path.write_text(" ".join(port.id for port in project.ports), "utf-8")


@api.hookimpl
def ferrydesk_solvers():
    return [
        api.Model(
            name="trial", title="Trial", question="Does it work?", run=run, parameters=Settings, needs=needs
        )
    ]


@api.hookimpl
def ferrydesk_simulations():
    def simulate(project, settings, context):
        return api.Result(status="done", metrics={"simulated": True})

    return [api.Model(name="trial-simulation", title="Trial simulation", question="And this?", run=simulate)]


@api.hookimpl
def ferrydesk_checks():
    return [api.Check(name="Late", run=late)]


@api.hookimpl
def ferrydesk_importers():
    return [
        api.Importer(
            name="ports",
            title="Ports",
            suffixes=(".ports",),
            accepts=lambda p: p.suffix == ".ports",
            read=read,
        )
    ]


@api.hookimpl
def ferrydesk_exporters():
    return [api.Exporter(name="ports", title="Ports", suffixes=(".ports",), write=write)]
