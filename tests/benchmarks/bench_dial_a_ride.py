"""The dial-a-ride simulation against its thesis (Aslaksen and Svanberg 2020) and a plain implementation.

python -m tests.benchmarks.bench_dial_a_ride [reference] [scaling] [sweep] [options]
"""

import sys
import time
from datetime import date
from importlib import import_module

from ferrydesk_dial_a_ride.scene import Scene
from ferrydesk_dial_a_ride.settings import Settings
from ferrydesk_dial_a_ride.simulation import simulate, starting_ports

from ferrydesk.api import Context, apply_proposal
from ferrydesk.api.testing import load_example, run_model

plain = import_module("plugins.dial-a-ride.tests.plain")
audit = import_module("plugins.dial-a-ride.tests.audit")

DAY = date(2026, 7, 10)
KIEL = load_example("kiel-average")
PLAIN_HOURS = 2
AUDITED_HOURS = 50
# Requests met in per cent and excess time in minutes. From table 12.3, by boats and requests an hour:
ALONE = {
    (10, 170): (85.8, 26.4), (10, 538): (63.6, 28.1), (10, 1654): (23.8, 35.6),
    (20, 170): (100, 14.9), (20, 538): (99.7, 19.6), (20, 1654): (49.3, 32.9),
}  # fmt: skip
# From table F.2, at 538 requests an hour, for 0 to 20 on-demand boats of 20:
SPLITS = [
    (84.1, 17.0), (73.3, 16.7), (83.6, 17.6), (84.0, 17.8), (92.8, 19.1), (92.2, 18.0), (92.9, 18.6),
    (92.4, 18.8), (90.9, 18.9), (95.6, 19.1), (95.6, 19.4), (95.8, 19.7), (96.0, 20.5), (93.7, 21.2),
    (96.1, 21.2), (97.2, 21.0), (97.2, 21.7), (98.4, 21.2), (99.3, 20.3), (99.5, 20.0), (99.7, 19.6),
]  # fmt: skip


def timed(project=KIEL, **values):
    began = time.perf_counter()
    result = run_model(
        "dial-a-ride", project, {"hours": 400, "requests_per_hour": 538} | values, day=DAY, time_limit=180
    )
    return result, time.perf_counter() - began


def table(headings, rows):
    for row in (headings, ["---"] * len(headings)):
        print("|", " | ".join(row), "|")
    for row in rows:
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()


def figures(metrics):
    return [
        f"{metrics[name]:.1f} ± {metrics['margins'][name]:.1f}" for name in ("met_percent", "excess_minutes")
    ]


def thesis(pair):
    return "{:.1f} / {:.1f}".format(*pair)


def plain_baseline(boats, rate):
    """Its seconds for each simulated hour, and whether it decides every request alike."""
    scene = Scene.of(KIEL, Settings(hours=PLAIN_HOURS, requests_per_hour=rate), Context(day=DAY))
    case = scene.case(scene.present, boats)
    outcome, began = simulate(case, 0), time.perf_counter()
    answers = plain.Plain(case.waters, case.settings, starting_ports(case)).play(outcome.requests)
    return (time.perf_counter() - began) / PLAIN_HOURS, answers == plain.decisions(outcome.answers)


def faults(project, sailings=None, **values):
    result, _ = timed(project, full_log=True, **values)
    requests, calls = (audit.records(result, title) for title in ("Request log", "On-demand boat log"))
    return f"{len(audit.audit(project, requests, calls, sailings=sailings))} in {len(requests):,}"


def reference():
    def row(boats, rate):
        result, seconds = timed(on_demand=boats, requests_per_hour=rate)
        found = faults(KIEL, on_demand=boats, requests_per_hour=rate, hours=AUDITED_HOURS)
        baseline = "not run", "not run"
        if rate < 1000:
            pace, same = plain_baseline(boats, rate)
            baseline = f"{pace * 400:,.0f}", "yes" if same else "NO"
        return (
            boats,
            rate,
            *figures(result.metrics),
            thesis(ALONE[boats, rate]),
            f"{seconds:.2f}",
            *baseline,
            found,
        )

    headings = ["Boats", "Requests an hour", "Met, %", "Excess, min", "Thesis", "Seconds"]
    table([*headings, "Plain, s (scaled)", "Same decisions", "Audit faults"], (row(*key) for key in ALONE))


def scaling():
    times = {hours: timed(on_demand=20, hours=hours)[1] for hours in (100, 400, 1600, 6400)}
    rows = [
        (f"{hours:,}", f"{seconds:.2f}", f"{1000 * seconds / hours:.2f}") for hours, seconds in times.items()
    ]
    table(["Hours", "Seconds", "Milliseconds an hour"], rows)


def sweep():
    result, seconds = timed(study="split", fleet=20)
    rows = [
        (
            f"{case['timetable_boats']} + {case['on_demand']}",
            *figures(case),
            thesis(SPLITS[case["on_demand"]]),
        )
        for case in result.metrics["cases"]
    ]
    table(["Timetable + on demand", "Met, %", "Excess, min", "Thesis"], rows)
    proven = list(result.metrics["networks"].values()).count("optimal")
    print(
        f"{len(rows)} splits in {seconds:.1f} s, with {proven} networks proven optimal. {result.summary[0]}\n"
    )
    for fleet, rule, on_demand in ((20, "by-size", 0), (10, "none", 10)):
        network = run_model("fsndp", KIEL, {"fleet": fleet, "min_frequency": rule}, day=DAY, time_limit=60)
        project = apply_proposal(KIEL, network.proposals[-1])
        met, excess = figures(timed(project, on_demand=on_demand)[0].metrics)
        found = faults(project, project.sailings_on(DAY), on_demand=on_demand, hours=None, replications=1)
        print(f"{fleet} + {on_demand}, minimum service {rule}: {met}%, {excess} min; audit faults {found}.")
    print()


def options():
    def rows():
        for boats, rate in ((20, 20), (20, 170), (20, 538), (10, 538)):
            listed = timed(study="options", on_demand=boats, requests_per_hour=rate)[0].metrics["options"]
            changes = [
                " / ".join(
                    f"{option['change'][name]:+.2f} ± {option['change_margins'][name]:.2f}"
                    for name in ("met_percent", "excess_minutes")
                )
                for key, option in listed.items()
                if key not in ("none", "all")
            ]
            yield (
                boats,
                rate,
                thesis((listed["none"]["met_percent"], listed["none"]["excess_minutes"])),
                *changes,
            )

    headings = ["Idle boats move", "True coordinates", "3 s a boarding passenger", "Off before on"]
    table(["Boats", "Requests an hour", "No option", *headings], rows())


if __name__ == "__main__":
    cases = {case.__name__: case for case in (reference, scaling, sweep, options)}
    timed(hours=1)  # Compiles, or loads the compiled code.
    for name in sys.argv[1:] or cases:
        cases[name]()
