"""The result, for people and for scripts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ferrydesk.api import Choice, Leg, Map, MapLink, Project, Proposal, Result, Table, great_circle_km
from ferrydesk_hub_network.case import Case, Tree, link, names
from ferrydesk_hub_network.settings import Settings
from ferrydesk_hub_network.utility import Rooted, safe_theta


class Answer(NamedTuple):
    tree: Tree
    theta: float
    proven: bool
    diverged: bool
    """Whether trees were left out because their sums do not converge."""


@dataclass
class _Network:
    """A tree's figures. One whose sum does not converge is shown with passengers going the direct way."""

    case: Case
    tree: Tree
    theta: float

    def __post_init__(self) -> None:
        case, rooted = self.case, Rooted(self.case, self.tree)
        utility = rooted.utility(self.theta)
        self.utility = utility if utility > -math.inf else None
        self.flows = rooted.flows(self.theta if self.utility is not None else 1e3)
        self.mean_minutes = (
            sum(flow * case.minutes[ends] for ends, flow in self.flows.items()) / case.passengers
        )
        self.direct_minutes = rooted.direct_minutes()
        self.length = sum(float(case.minutes[ends]) for ends in self.tree)
        self.own = (case.shares.sum(0) + case.shares.sum(1)) * case.passengers
        self.through = -self.own / 2
        for ends, flow in self.flows.items():
            self.through[list(ends)] += flow / 2
        self.degrees = case.degrees(self.tree)
        self.hubs = sorted((port for port, count in enumerate(self.degrees) if count > 1), key=self._rank)

    def _rank(self, port: int) -> tuple[bool, float, int]:
        """Ports where the network branches come before those that it only passes."""
        return self.degrees[port] < 3, -round(self.through[port], 3), port

    def map(self, title: str) -> Map:
        ports = self.case.ports
        links = tuple(
            MapLink(ports[a].id, ports[b].id, round(flow, 1)) for (a, b), flow in sorted(self.flows.items())
        )
        sizes = {port.id: round(float(n), 1) for port, n in zip(ports, self.own + self.through, strict=True)}
        return Map(title, links, sizes, f"Mean journey {self.mean_minutes:.1f} min. Wider links carry more.")


def too_small(case: Case, theta: float, where: str) -> str:
    safe = safe_theta(case)
    cure = f"A theta of {safe:g} or more is safe." if safe else "Give calls more time."
    return (
        f"The sensitivity to time (theta) of {theta:.3g} is too small: {where}, passengers would sail "
        f"to and fro without end, so the sum over their paths does not converge. {cure}"
    )


def _legs(project: Project, case: Case, settings: Settings, tree: Tree) -> tuple[Leg, ...]:
    """The project's own legs on the tree's links or, if it has none, new ones."""
    at = case.position
    if project.legs:
        known = [leg for leg in project.legs if leg.origin in at and leg.destination in at]
        return tuple(leg for leg in known if link(at[leg.origin], at[leg.destination]) in tree)
    own_speeds = bool(project.vessels) and all(vessel.speed_kmh for vessel in project.vessels)
    legs = []
    for a, b in sorted(tree):
        km = great_circle_km(case.ports[a], case.ports[b]) or 0.0
        minutes = None if own_speeds else round(km / settings.speed_kmh * 60, 2)
        legs.append(Leg(case.ports[a].id, case.ports[b].id, round(km, 3), minutes))
    return tuple(legs)


def _summary(settings: Settings, answer: Answer, best: _Network, shortest: _Network) -> Iterator[str]:
    case = best.case
    links = f"{len(best.tree)} links join" if len(best.tree) > 1 else "One link joins"
    yield (
        f"{links} the {len(case.ports)} ports. The mean journey takes {best.mean_minutes:.1f} min, "
        f"against {shortest.mean_minutes:.1f} min on the shortest network."
    )
    if hubs := [case.ports[port] for port in best.hubs if best.degrees[port] > 2][:3]:
        yield f"The main hub{'s are' if len(hubs) > 1 else ' is'} {names(hubs)}."
    else:
        yield "The ports lie in one chain, without a hub."
    if answer.diverged:
        yield too_small(case, answer.theta, "on some networks, which were left out")
    elif answer.proven:
        yield "Every possible network was tried, and none is better."
    if settings.budget is not None:
        yield f"The time budget gives a sensitivity to time (theta) of {answer.theta:.3g}."
    if case.left_out:
        yield f"Left out, for want of demand and of a leg or position: {names(case.left_out)}."
    if settings.make_legs:
        yield "The links are now the project's legs."


def _tables(best: _Network, shortest: _Network) -> Iterator[Table]:
    case, both = best.case, (best, shortest)
    yield Table(
        "The two networks",
        ("Figure", "Best for passengers", "Shortest"),
        (
            ("Mean journey (min)", *[round(one.mean_minutes, 2) for one in both]),
            ("Mean journey without doubling back (min)", *[round(one.direct_minutes, 2) for one in both]),
            (
                "Passenger utility (min, higher is better)",
                *[one.utility and round(one.utility, 3) for one in both],
            ),
            ("All links end to end (min)", *[round(one.length, 1) for one in both]),
        ),
        "The shortest network heeds neither the links that must be in nor the limit on links."
        if case.required or case.excess(shortest.tree)
        else "",
    )
    if best.hubs:
        yield Table(
            "Hubs",
            ("Rank", "Port", "Links", "Passing through", "Starting or ending here"),
            tuple(
                (
                    rank,
                    case.ports[port].label,
                    int(best.degrees[port]),
                    round(best.through[port]),
                    round(best.own[port]),
                )
                for rank, port in enumerate(best.hubs, 1)
            ),
            "Ports with three links or more come first, by the passengers who pass through.",
        )
    yield Table(
        "Links",
        ("From", "To", "Minutes with the call", "Passengers, both ways"),
        tuple(
            (case.ports[a].label, case.ports[b].label, round(float(case.minutes[a, b]), 1), round(flow))
            for (a, b), flow in sorted(best.flows.items(), key=lambda item: -item[1])
        ),
    )


def describe(project: Project, case: Case, settings: Settings, answer: Answer) -> Result:
    best, shortest = (_Network(case, tree, answer.theta) for tree in (answer.tree, case.shortest_tree()))
    ports, optimal = case.ports, answer.proven and not answer.diverged
    located = all(port.lat is not None and port.lon is not None for port in ports)
    maps = (best.map("Best for passengers"), shortest.map("Shortest network")) if located else ()
    legs = Proposal("Hub network", legs=_legs(project, case, settings, answer.tree))
    return Result(
        status="optimal" if optimal else "feasible",
        objective=best.utility,
        bound=best.utility if optimal else None,
        metrics={
            "links": [[ports[a].id, ports[b].id] for a, b in sorted(best.tree)],
            "link_passengers": [round(best.flows[ends], 2) for ends in sorted(best.tree)],
            "hubs": [ports[port].id for port in best.hubs],
            "theta": answer.theta,
            "mean_journey_min": float(best.mean_minutes),
            "shortest_tree": {
                "objective": shortest.utility,
                "links": [[ports[a].id, ports[b].id] for a, b in sorted(shortest.tree)],
                "mean_journey_min": float(shortest.mean_minutes),
            },
        },
        summary=tuple(_summary(settings, answer, best, shortest)),
        exhibits=(*maps, *_tables(best, shortest)),
        proposals=(legs,) if settings.make_legs else (),
        choices=() if settings.make_legs else (Choice("Turn the links into legs", legs),),
    )
