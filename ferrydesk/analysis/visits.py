"""The rows of a timetable: a short list of ports in which every pattern of calls reads forward."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

Pattern = tuple[str, ...]
"""The ports of a sailing's calls, in order."""


def visit_rows(counts: Mapping[Pattern, int]) -> tuple[Pattern, dict[Pattern, tuple[int, ...]]]:
    """The port of each row, and for each pattern the row of each call.

    The shortest common supersequence is NP-hard, so patterns are merged one by one, in a few orders.
    """
    ports = _supersequence(tuple(sorted(counts, key=lambda pattern: (-len(pattern), pattern))))
    rows = {pattern: _tightest(pattern, ports) for pattern in counts}
    used = sorted({row for placed in rows.values() for row in placed})
    renumber = {row: number for number, row in enumerate(used)}
    rows = {pattern: tuple([renumber[row] for row in placed]) for pattern, placed in rows.items()}
    return tuple([ports[row] for row in used]), rows


@lru_cache(maxsize=512)
def _supersequence(longest_first: tuple[Pattern, ...]) -> Pattern:
    needed: list[Pattern] = []
    for pattern in longest_first:
        if not any(within(pattern, longer) for longer in needed):
            needed.append(pattern)
    least = len({port for pattern in needed for port in pattern})
    best: Pattern = ()
    for start in range(min(len(needed), 4)):
        for flip in (False, True):
            ports: Pattern = ()
            for pattern in needed[start:] + needed[:start]:
                if not within(pattern, ports):
                    ports = _merge(pattern, ports) if flip else _merge(ports, pattern)
            ports = _without_spare_rows(ports, needed)
            if not best or len(ports) < len(best):
                best = ports
            if len(best) == least:
                return best
    return best


def within(pattern: Pattern, ports: Iterable[str]) -> bool:
    """Whether the pattern reads forward in these ports."""
    rest = iter(ports)
    return all(port in rest for port in pattern)


def _merge(first: Pattern, second: Pattern) -> Pattern:
    """The shortest sequence that holds both. Where either could come next, the first does."""
    shared = [[0] * (len(second) + 1) for _ in range(len(first) + 1)]
    for i in reversed(range(len(first))):
        row, below = shared[i], shared[i + 1]
        for j in reversed(range(len(second))):
            row[j] = below[j + 1] + 1 if first[i] == second[j] else max(below[j], row[j + 1])
    merged, i, j = [], 0, 0
    while i < len(first) and j < len(second):
        if first[i] == second[j]:
            merged.append(first[i])
            i, j = i + 1, j + 1
        elif shared[i + 1][j] >= shared[i][j + 1]:
            merged.append(first[i])
            i += 1
        else:
            merged.append(second[j])
            j += 1
    return (*merged, *first[i:], *second[j:])


def _without_spare_rows(ports: Pattern, patterns: list[Pattern]) -> Pattern:
    for row in reversed(range(len(ports))):
        port, shorter = ports[row], ports[:row] + ports[row + 1 :]
        if port in shorter and all(within(pattern, shorter) for pattern in patterns if port in pattern):
            ports = shorter
    return ports


def _tightest(pattern: Pattern, ports: Pattern) -> tuple[int, ...]:
    """The rows for a pattern that span the least of the table."""
    found = []
    for start in (row for row, port in enumerate(ports) if port == pattern[0]):
        if not within(pattern, ports[start:]):
            break
        rows = [start]
        for port in pattern[1:]:
            rows.append(ports.index(port, rows[-1] + 1))
        found.append(tuple(rows))
    return min(found, key=lambda rows: rows[-1] - rows[0])
