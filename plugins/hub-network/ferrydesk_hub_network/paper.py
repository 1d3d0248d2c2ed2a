"""The paper's heuristic: from Kruskal's tree, put in the best link and take out the one least missed."""

import math
from collections.abc import Iterator

import networkx as nx
import numpy as np

from ferrydesk_hub_network.case import Link, Tree, link
from ferrydesk_hub_network.contest import SAME, Contest

_TINY = 1e-300


def _insertions(contest: Contest, tree: Tree, links: list[Link]) -> Iterator[tuple[float, Link]]:
    """Theta times the utility of the tree with each link added, by a rank-two update of G."""
    case, size = contest.case, len(contest.case.ports)
    weights, present = np.exp(-contest.theta * case.minutes), np.zeros((size, size))
    for a, b in tree:
        present[a, b] = present[b, a] = weights[a, b]
    paths, arriving = np.linalg.inv(np.eye(size) - present), case.shares.sum(0)
    for a, b in links:
        if contest.should_stop():
            return
        w = weights[a, b]
        across = 1 - w * paths[a, b]
        determinant = across**2 - w**2 * paths[a, a] * paths[b, b]
        if determinant <= 0 or across <= 0:
            yield math.inf, (a, b)
            continue
        middle = w / determinant * np.array([[w * paths[b, b], across], [across, w * paths[a, a]]])
        logs = np.log(np.maximum(paths + paths[:, [a, b]] @ middle @ paths[[a, b]], _TINY))
        yield float((case.shares * logs).sum() - arriving @ logs.diagonal()), (a, b)


def swap_links(contest: Contest) -> None:
    """A link that is taken out as soon as it is put in becomes taboo. It ends when all others are."""
    case = contest.case
    tree = case.shortest_tree(case.required)
    present, taboo = contest.score(tree), set[Link]()
    while not contest.should_stop():
        graph = nx.Graph(tree)
        others = [ends for ends in case.candidates if ends not in tree and ends not in taboo]
        for _, added in sorted(_insertions(contest, tree, others), reverse=True):
            ring = {link(*ends) for ends in nx.utils.pairwise(nx.shortest_path(graph, *added))}
            swaps = [(contest.score(tree - {gone} | {added}), gone) for gone in ring - case.required]
            value, gone = max(swaps, default=(-math.inf, added))
            if value > present + SAME or contest.should_stop():
                tree, present = tree - {gone} | {added}, value
                break
            taboo.add(added)
        else:
            return
