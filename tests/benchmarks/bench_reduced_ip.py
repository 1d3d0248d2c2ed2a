"""Solution quality, bound, speed and memory of reduced-ip, beside the plain integer program.

python -m tests.benchmarks.bench_reduced_ip [gulf] [program] [cold] [double] [double-program] [--seeds 0,1,2]
"""

import argparse
import os
import random
import tempfile
import time

from ferrydesk.api import Project, Timetable, replace
from ferrydesk.api.testing import load_example, run_model
from tests.benchmarks.measuring import in_new_process, peak_megabytes


def gulf() -> Project:
    return load_example("gulf-islands")


def double() -> Project:
    """Two copies of Gulf Islands, joined by four invented legs, with a fifth of the demand crossing over."""
    one, chance = gulf(), random.Random(0)

    def twin(key: str) -> str:
        return f"{key}-2"

    ports = [replace(port, id=twin(port.id), name=f"{port.name} 2", lat=port.lat + 0.5) for port in one.ports]
    vessels = [
        replace(boat, id=twin(boat.id), name=f"{boat.name} 2", home_port=twin(boat.home_port))
        for boat in one.vessels
    ]
    legs = [replace(leg, origin=twin(leg.origin), destination=twin(leg.destination)) for leg in one.legs]
    for origin, destination, minutes in (
        ("TSA", "SWB", 60),
        ("PLH", "SWB", 50),
        ("PSB", "POB", 60),
        ("TSA", "PST", 50),
    ):
        legs.append(replace(one.legs[0], origin=origin, destination=twin(destination), minutes=minutes))
    demand = []
    for row in one.demand:
        for here, other in ((str, twin), (twin, str)):
            there = other if chance.random() < 0.2 else here
            start = row.start + 600 * chance.randint(-3, 3)
            demand.append(
                replace(
                    row, origin=here(row.origin), destination=there(row.destination), start=start, end=start
                )
            )
    return replace(
        one,
        ports=(*one.ports, *ports),
        vessels=(*one.vessels, *vessels),
        legs=(*one.legs, *legs),
        demand=tuple(demand),
        timetables=(Timetable("None"),),
    )


CASES = {
    "gulf": ("Gulf Islands", gulf, "search"),
    "cold": ("Gulf Islands, first run", gulf, "search"),
    "program": ("Gulf Islands", gulf, "integer-program"),
    "double": ("Twice the ports and vessels", double, "search"),
    "double-program": ("Twice the ports and vessels", double, "integer-program"),
}


def measure(name: str, seed: int, seconds: float, cache: str) -> str:
    if name == "cold":
        os.environ["NUMBA_CACHE_DIR"] = cache
    title, make, method = CASES[name]
    project, carried, began = make(), [], time.monotonic()

    def heard(update):
        if update.best and not update.best.metrics["uncarried"]:
            carried.append(time.monotonic() - began)

    values = {"start": "empty", "method": method}
    result = run_model("reduced-ip", project, values, time_limit=seconds, seed=seed, on_update=heard)
    figures = [
        (result.objective, ",.0f"),
        (result.bound, ",.0f"),
        (result.gap, ".1%"),
        (result.metrics.get("carried_percent"), ".1f"),
        (min(carried, default=None), ".1f"),
        (time.monotonic() - began, ".1f"),
    ]
    cells = ["–" if value is None else format(value, style) for value, style in figures]
    return f"| {' | '.join([title, method.replace('-', ' '), str(seed), *cells, peak_megabytes()])} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES))
    parser.add_argument("--seeds", default="0,1,2", help="for the case gulf; the others take the first")
    parser.add_argument("--seconds", type=float, default=60)
    arguments = parser.parse_args()
    seeds = [int(seed) for seed in arguments.seeds.split(",")]
    # Running until there is a bound also fills the cache of compiled code.
    bounds = []
    given = run_model(
        "reduced-ip",
        gulf(),
        on_update=lambda update: bounds.append(update.bound),
        stop_requested=lambda: any(bound is not None for bound in bounds),
    ).metrics["start_objective"]
    print(f"The given timetable of Gulf Islands scores {given:,.1f}.\n")
    print(
        "| Case | Method | Seed | Objective | Bound | Gap | Carried (%) | All carried (s) | Time (s) | MB |"
    )
    print("| --- | --- |" + " ---: |" * 8)
    for name in arguments.cases:
        for seed in seeds if name == "gulf" else seeds[:1]:
            with tempfile.TemporaryDirectory() as cache:
                print(in_new_process(measure, name, seed, arguments.seconds, cache), flush=True)


if __name__ == "__main__":
    main()
