"""Speed, memory and solution quality of fsndp, beside the whole integer program on six ports.

python -m tests.benchmarks.bench_fsndp [six] [kiel] [tight] [studies] [large] [cold]
"""

import os
import sys
import tempfile
import time

from ferrydesk.api import apply_proposal, busiest_day, find_conflicts
from ferrydesk.api.testing import load_example, run_model
from plugins.fsndp.tests.fjords import fjord, six_ports
from plugins.fsndp.tests.plain import Plain
from tests.benchmarks.measuring import in_new_process, peak_megabytes

BY_SIZE = {"min_frequency": "by-size"}
GROUPS = {
    "six": [("six ports", 60, {"fleet": fleet} | minimum) for minimum in ({}, BY_SIZE) for fleet in (10, 20)],
    "kiel": [
        *(("kiel", 60, {"fleet": fleet}) for fleet in (10, 20)),
        *(
            ("kiel", 60, {"fleet": fleet, "max_routes": routes} | BY_SIZE)
            for fleet, routes in ((10, 6), (20, 3), (20, 6), (20, 9), (30, 6))
        ),
    ],
    "tight": [("kiel", 58, {"fleet": fleet} | BY_SIZE) for fleet in (16, 15)],
    "studies": [("kiel", 110, {"fleets": list(range(1, 21))}), ("kiel", 110, {"trade_off": True})],
    "large": [
        ("kiel-average", 110, {"fleet": 20}),
        ("kiel-average", 110, {"fleet": 20, "list_limit": 0}),
        ("kiel-summer", 110, {"fleet": 20}),
        ("sydney", 110, {"fleet": 20}),
    ],
    "cold": [("kiel", 110, {"fleet": 20} | BY_SIZE)],
}


def number(value: float | None) -> str:
    return "" if value is None else f"{value:,.1f}"


def measure(case: str, limit: float, values: dict, cache: str | None) -> list[str]:
    if cache:
        os.environ["NUMBA_CACHE_DIR"] = cache
    project = six_ports() if case == "six ports" else load_example(case)
    start = time.perf_counter()
    result = run_model("fsndp", project, values, time_limit=limit)
    seconds = time.perf_counter() - start
    conflicts = 0
    for proposal in (*result.proposals, *(choice.proposal for choice in result.choices)):
        planned = apply_proposal(project, proposal)
        conflicts += len(find_conflicts(planned, planned.sailings_on(busiest_day(planned))))
    metrics, remark = result.metrics, ""
    if case == "six ports":
        start = time.perf_counter()
        best = Plain(project, **values).best_by_whole_program(values["fleet"])
        remark = f"whole program: {number(best)} in {time.perf_counter() - start:.1f} s"
    elif "least_fleet" in metrics:
        remark = f"least fleet found: {metrics['least_fleet']}"
    elif other := metrics.get("fewer_ports"):
        remark = f"leaving out {other['unserved_ports']} ports scores {number(other['objective'])}"
    elif cache:
        remark = "nothing compiled yet"
    shown = [f"{key}={'1..20' if key == 'fleets' else value}" for key, value in values.items()]
    figures = number(result.objective), number(result.bound), f"{seconds:.1f}", peak_megabytes()
    return [
        case,
        " ".join(shown),
        f"{metrics['routes_generated']:,}",
        result.status,
        *figures,
        str(conflicts),
        remark,
    ]


def warm_up() -> None:
    run_model("fsndp", fjord(4), {"list_limit": 0} | BY_SIZE)
    run_model("fsndp", six_ports(), {"fleet": 10, "max_routes": 3} | BY_SIZE)


def main() -> None:
    in_new_process(warm_up)
    print("| Case | Settings | Routes | Status | Score | Bound | Seconds | MB | Conflicts | Remark |")
    print("| --- " * 10 + "|")
    for group in sys.argv[1:] or GROUPS:
        for case in GROUPS[group]:
            with tempfile.TemporaryDirectory() as empty:
                row = in_new_process(measure, *case, empty if group == "cold" else None)
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
