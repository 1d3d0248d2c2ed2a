"""Solution quality and speed of hub-network, beside Kruskal's tree and the paper's heuristic.

python -m tests.benchmarks.bench_hub_network [sydney] [large]
"""

import random
import sys
import time

from ferrydesk.api import Demand, Port, Project, great_circle_km
from ferrydesk.api.testing import load_example, run_model


def large(size: int = 150) -> Project:
    """Invented: ports scattered over 30 by 20 km, with demand by a gravity model."""
    chance = random.Random(0)
    ports = [Port(f"P{n}", lat=chance.uniform(0, 0.18), lon=chance.uniform(0, 0.27)) for n in range(size)]
    people = {port.id: chance.lognormvariate(0, 1) for port in ports}
    demand = [
        Demand(a.id, b.id, 20 * people[a.id] * people[b.id] / (2 + great_circle_km(a, b)))
        for a in ports
        for b in ports
        if a is not b
    ]
    return Project(ports=tuple(ports), demand=tuple(demand))


CASES = {
    "sydney": ("Sydney, 36 ports", lambda: load_example("sydney"), 10, range(3)),
    "large": ("Invented, 150 ports", large, 30, range(1)),
}


def main() -> None:
    print("| Case | Method | Seed | Utility | Mean journey (min) | Time (s) |")
    print("| --- | --- |" + " ---: |" * 4)
    for name in sys.argv[1:] or CASES:
        title, make, seconds, seeds = CASES[name]
        project = make()
        for method, seed in [("paper", 0), *[("search", seed) for seed in seeds]]:
            began = time.monotonic()
            result = run_model("hub-network", project, {"method": method}, time_limit=seconds, seed=seed)
            spent, shortest = time.monotonic() - began, result.metrics["shortest_tree"]
            if method == "paper":
                figures = f"{shortest['objective']:.3f} | {shortest['mean_journey_min']:.2f}"
                print(f"| {title} | Kruskal | | {figures} | |")
            figures = f"{result.objective:.3f} | {result.metrics['mean_journey_min']:.2f} | {spent:.1f}"
            print(f"| {title} | {method} | {seed if method == 'search' else ''} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
