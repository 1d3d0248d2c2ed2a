"""Profit, proven gap and memory of alliance, beside the plain integer program.

python -m tests.benchmarks.bench_alliance [individual] [parallel] [complementary] [mixed] [compare] [large]
    [plain] [--seconds N]

`plain` runs the paper's own constraints cold in HiGHS, for each of the four modes, two at a time.
"""

import argparse
import math
import multiprocessing
import random
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from importlib import import_module
from itertools import combinations

import networkx as nx
from ferrydesk_alliance.case import read_case
from ferrydesk_alliance.market import open_market
from ferrydesk_alliance.plan import Plan
from ferrydesk_alliance.program import Program
from ferrydesk_alliance.settings import MODES, Settings

from ferrydesk.api import HOUR, Demand, Leg, Operator, Port, Project, replace
from ferrydesk.api.mip import solve
from ferrydesk.api.testing import load_example, run_model
from tests.benchmarks.measuring import peak_megabytes

audit = import_module("plugins.alliance.tests.audit").audit
DAY = date(2026, 7, 10)


def large_case() -> Project:
    """Invented, at the paper's largest size: 20 ports, 48 pairs with demand and 32 boats each."""
    chance, network = random.Random(0), nx.Graph()
    for port in range(1, 20):
        who = ("AB", "A", "B", "AB", "B", "A")[port % 6]
        network.add_edge(
            port,
            chance.randint(max(0, port - 3), port - 1),
            minutes=chance.choice((10, 10, 15, 20, 25)),
            who=who,
        )
    two_legs = [pair for pair in combinations(network, 2) if nx.shortest_path_length(network, *pair) == 2]
    demand = []
    for pair in [*network.edges, *chance.sample(two_legs, 5)]:
        legs = [network.edges[leg] for leg in nx.utils.pairwise(nx.shortest_path(network, *pair))]
        owners = [key for key in "AB" if all(key in leg["who"] for leg in legs)] or [""]
        fare = round(6 + 1.4 * sum(leg["minutes"] for leg in legs))
        size = chance.uniform(50, 130) if len(legs) == 1 else chance.uniform(10, 25)
        for owner in owners:
            for (origin, destination), peak in ((pair, 10.5), (pair[::-1], 16)):
                for start in range(7 * HOUR, 19 * HOUR, HOUR // 2):
                    tide = 0.6 + math.exp(-(((start / HOUR - peak) / 2.5) ** 2))
                    volume = round(size * tide * chance.uniform(0.8, 1.2))
                    demand.append(
                        Demand(f"P{origin}", f"P{destination}", volume, start, start + HOUR // 2, fare, owner)
                    )
    boat = load_example("danshui").vessels[0]
    return Project(
        operators=(Operator("A"), Operator("B")),
        ports=tuple(Port(f"P{port}", berths=10, dwell_min=5, transfer_min=5) for port in network),
        legs=tuple(
            Leg(f"P{a}", f"P{b}", minutes=leg["minutes"], operators=tuple(leg["who"]))
            for a, b, leg in network.edges(data=True)
        ),
        vessels=tuple(
            replace(boat, id=f"{key}{n}", name="", operator=key) for key in "AB" for n in range(32)
        ),
        demand=tuple(demand),
    )


def line(case: str, method: str, profit: float | None, bound: float | None, began: float) -> str:
    amounts = ["none" if amount is None else f"{amount:,.0f}" for amount in (profit, bound)]
    gap = f"{(bound - profit) / abs(profit):.1%}" if profit and bound else ""
    times = f"{time.monotonic() - began:.0f}", f"{time.process_time():.0f}"
    return f"| {' | '.join((case, method, *amounts, gap, *times, peak_megabytes()))} |"


def plugin(name: str, seconds: float) -> str:
    project, mode = (large_case(), "mixed") if name == "large" else (load_example("danshui"), name)
    began = time.monotonic()
    result = run_model("alliance", project, {"mode": mode}, day=DAY, time_limit=seconds)
    assert math.isclose(sum(audit(project, result, DAY).values()), result.objective, abs_tol=0.1)
    if mode == "compare":
        modes = result.metrics["modes"].items()
        return "\n".join(
            line(f"danshui, {key}", "Plugin, compare", found["profit"], found["bound"], began)
            for key, found in modes
        )
    return line(
        f"{'20 ports' if name == 'large' else 'danshui'}, {mode}",
        "Plugin",
        result.objective,
        result.bound,
        began,
    )


def plain(mode: str, seconds: float) -> str:
    began = time.monotonic()
    case = read_case(load_example("danshui"), Settings(), DAY)
    market = open_market(case, mode)
    program = Program(Plan(market), case.trips, market.groups.values(), tight=False)
    program.add_boats()
    program.maximise_profit()
    solution = solve(program.problem, should_stop=lambda: time.process_time() > seconds)
    return line(f"danshui, {mode}", "Plain program", solution.objective, solution.bound, began)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("cases", nargs="*", default=[*MODES, "plain", "large"])
    parser.add_argument("--seconds", type=float, help="120 by default, and 600 for the large case")
    options = parser.parse_args()
    print("| Case | Method | Profit | Upper bound | Gap | Time (s) | CPU (s) | Memory (MB) |")
    print("| --- | --- |" + " ---: |" * 6, flush=True)
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        for name in options.cases:
            seconds = options.seconds or (600 if name == "large" else 120)
            jobs = [(plain, mode) for mode in MODES] if name == "plain" else [(plugin, name)]
            for job in [pool.submit(*job, seconds) for job in jobs]:
                print(job.result(), flush=True)


if __name__ == "__main__":
    main()
