"""What the benchmarks share."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

FEEDS = Path(os.environ.get("FERRYDESK_FEEDS") or Path(__file__).resolve().parents[3] / "shared" / "feeds")


def peak_megabytes():
    """Of this process alone, where the system says."""
    status = Path("/proc/self/status")
    lines = status.read_text(encoding="utf-8").splitlines() if status.exists() else []
    return next((str(int(line.split()[1]) // 1024) for line in lines if line.startswith("VmHWM")), "")


def in_new_process(function, *arguments):
    """So that the memory and the time to load are this call's own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(function, *arguments).result()
