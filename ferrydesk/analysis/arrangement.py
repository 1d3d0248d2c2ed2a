"""Minimum linear arrangement: put things in a row so that the weighted links between them are short."""

from collections.abc import Mapping

_Neighbours = list[dict[int, float]]
_PASSES = 8


def arrange(count: int, links: Mapping[tuple[int, int], float]) -> list[int]:
    """An order of 0 to `count` - 1. Unconnected parts follow each other, the largest first."""
    neighbours: _Neighbours = [{} for _ in range(count)]
    for (first, second), weight in sorted(links.items()):
        neighbours[first][second] = neighbours[second][first] = weight
    order: list[int] = []
    for part in sorted(_parts(neighbours), key=len, reverse=True):
        ends = sorted(part, key=lambda node: (len(neighbours[node]), node))
        # Fewer starts for a larger network keep the time about level.
        starts = [ends[0], part[-1], *ends[1:]][: max(2, min(8, 200 // len(part)))]
        tries = [_improve(_grow(start, neighbours), neighbours) for start in dict.fromkeys(starts)]
        best = min(tries, key=lambda row: _length(row, neighbours))
        order += best if best[0] <= best[-1] else best[::-1]
    return order


def _parts(neighbours: _Neighbours) -> list[list[int]]:
    """Connected parts, each in breadth-first order, so that its last node is far from its first."""
    seen: set[int] = set()
    parts = []
    for start in range(len(neighbours)):
        if start not in seen:
            seen.add(start)
            part = [start]
            for node in part:
                part += [other for other in neighbours[node] if other not in seen]
                seen.update(neighbours[node])
            parts.append(part)
    return parts


def _grow(start: int, neighbours: _Neighbours) -> list[int]:
    """Always add the neighbour that leaves the least weight crossing the end of the row."""
    row: dict[int, None] = {}
    change = {start: 0.0}
    while change:
        node = min(change, key=change.__getitem__)
        del change[node]
        row[node] = None
        for other, weight in neighbours[node].items():
            if other not in row:
                change[other] = change.get(other, sum(neighbours[other].values())) - 2 * weight
    return list(row)


def _length(row: list[int], neighbours: _Neighbours) -> float:
    place = {node: index for index, node in enumerate(row)}
    return sum(w * abs(place[node] - place[other]) for node in row for other, w in neighbours[node].items())


def _improve(row: list[int], neighbours: _Neighbours) -> list[int]:
    """Move each node to its best place, until none moves."""
    place = {node: index for index, node in enumerate(row)}
    # A node's pull is the weight of its links to later nodes less that to earlier ones.
    pull = {n: sum(w if place[other] > place[n] else -w for other, w in neighbours[n].items()) for n in row}
    for _ in range(_PASSES):
        moved = False
        for node in list(row):
            here, links = row.index(node), neighbours[node]
            best, target = -1e-9, here
            for step, stop in ((1, len(row)), (-1, -1)):
                change, own = 0.0, step * pull[node]
                for index in range(here + step, stop, step):
                    weight = links.get(row[index], 0.0)
                    change += step * pull[row[index]] - own + 2 * weight
                    own -= 2 * weight
                    if change < best:
                        best, target = change, index
            step = 1 if target > here else -1
            for index in range(here + step, target + step, step):
                weight = 2 * step * links.get(row[index], 0.0)
                pull[node] -= weight
                pull[row[index]] += weight
            row.insert(target, row.pop(here))
            moved |= target != here
        if not moved:
            break
    return row
