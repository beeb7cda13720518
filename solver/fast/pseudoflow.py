"""Cancel excesses against deficits in a network of int64, by Hochbaum's pseudoflow algorithm.

The nodes form a forest, and only roots hold an excess or a deficit. A block step hangs a tree with
an excess onto another tree, pushes the excess towards the new root, and cuts the arcs that fill
up. An arc with room descends at most one label, so an empty label shows a minimum cut. This is
the highest-label variant, which takes O(nodes^2 * arcs) time whatever the capacities.

No number outgrows the total excess, the total deficit, or the two rooms of one edge together.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.arithmetic.vector import Integers, Mask
from solver.fast.jit import helper, kernel

_NONE = -1
_CUT_OFF = -1
"""The label of a node from which no deficit can be reached."""
_WORK_BETWEEN_REPORTS = 4_000_000

_LINKS = ("parent", "up", "child", "next", "previous", "next_child", "next_arc", "end_arc")
_NODE = np.dtype([("excess", np.int64), *((link, np.int32) for link in _LINKS)])
"""`up` is the arc to the parent. `next` chains siblings, and also the roots that wait."""
_ARC = np.dtype([("room", np.int64), ("head", np.uint32), ("reverse", np.uint32)])

_Records = NDArray[Any]


class Pseudoflow:
    """Edge e can carry up to `forward[e]` from its tail to its head, and `backward[e]` back."""

    def __init__(
        self, excess: Integers, ends: Integers, forward: Integers, backward: Integers
    ) -> None:
        size = len(excess)
        self.steps = 0
        self._forward = forward
        self._nodes = np.empty(size, _NODE)
        self._arcs = np.empty(2 * len(ends), _ARC)
        self._arc_of_edge = np.empty(len(ends), np.uint32)
        self._first_arc = np.zeros(size + 1, np.int32)
        self._label = np.zeros(size, np.int32)
        self._count = np.zeros(size + 2, np.int32)
        self._waiting = np.full(size + 2, _NONE, np.int32)
        _lay_arcs(ends, forward, backward, self._first_arc, self._arcs, self._arc_of_edge)
        _plant(excess, self._first_arc, self._nodes, self._label, self._count, self._waiting)

    def run(self) -> Iterator[None]:
        """Work until no excess can reach a deficit, pausing often enough for a time limit."""
        state = (self._first_arc, self._arcs, self._nodes, self._label, self._count, self._waiting)
        highest = 1
        while True:
            highest, steps = _work(*state, highest, _WORK_BETWEEN_REPORTS)
            self.steps += steps
            if highest == 0:
                return
            yield

    @property
    def excess(self) -> Integers:
        return self._nodes["excess"]

    @property
    def flow(self) -> Integers:
        """The flow on each edge, from tail to head."""
        flow: Integers = self._forward - self._arcs["room"][self._arc_of_edge]
        return flow

    @property
    def cut(self) -> Mask:
        """At the end: nodes with every excess and no deficit, which no arc with room leaves."""
        cut: Mask = self._label == _CUT_OFF
        return cut


@kernel
def _lay_arcs(
    ends: Integers,
    forward: Integers,
    backward: Integers,
    first_arc: Integers,
    arcs: _Records,
    arc_of_edge: Integers,
) -> None:
    """Sort the arcs by tail, by counting."""
    for e in range(len(ends)):
        first_arc[ends[e, 0]] += 1
        first_arc[ends[e, 1]] += 1
    for node in range(1, len(first_arc)):
        first_arc[node] += first_arc[node - 1]
    for e in range(len(ends) - 1, -1, -1):
        tail, head = ends[e, 0], ends[e, 1]
        first_arc[tail] -= 1
        first_arc[head] -= 1
        there, back = first_arc[tail], first_arc[head]
        arcs[there].room, arcs[there].head, arcs[there].reverse = forward[e], head, back
        arcs[back].room, arcs[back].head, arcs[back].reverse = backward[e], tail, there
        arc_of_edge[e] = there


@kernel
def _plant(
    excess: Integers,
    first_arc: Integers,
    nodes: _Records,
    label: Integers,
    count: Integers,
    waiting: Integers,
) -> None:
    """Make each node a tree of its own, with label 1 if it has an excess and 0 if not."""
    for v in range(len(nodes)):
        node = nodes[v]
        node.excess, node.parent, node.child = excess[v], _NONE, _NONE
        node.next_arc, node.end_arc = first_arc[v], first_arc[v + 1]
        if excess[v] > 0:
            label[v] = 1
            _wait(nodes, waiting, v, 1)
        count[label[v]] += 1


@kernel
def _work(
    first_arc: Integers,
    arcs: _Records,
    nodes: _Records,
    label: Integers,
    count: Integers,
    waiting: Integers,
    highest: int,
    budget: int,
) -> tuple[int, int]:
    """Serve waiting roots, highest label first. Returns that label (0 at the end) and the steps."""
    steps = 0
    while budget > 0:
        while highest > 0 and waiting[highest] == _NONE:
            highest -= 1
        if highest == 0:
            break
        root = waiting[highest]
        waiting[highest] = nodes[root].next
        gap = count[highest - 1] == 0

        # Search the part of the tree that has the root's label, depth first, for an arc one label
        # down. A node that has none moves up a label. Above a gap, the whole tree is cut off.
        v, exit_arc = root, _NONE
        nodes[v].next_child = nodes[v].child
        while v != _NONE:
            budget -= 1
            if not gap:
                exit_arc = _arc_down(arcs, nodes[v], label, highest - 1)
                if exit_arc != _NONE:
                    break
            child = nodes[v].next_child
            while child != _NONE and not gap and label[child] != highest:
                child = nodes[child].next
            if child != _NONE:
                nodes[v].next_child = nodes[child].next
                v = child
                nodes[v].next_child = nodes[v].child
                continue
            count[label[v]] -= 1
            if gap:
                label[v] = _CUT_OFF
            else:
                label[v] += 1
                count[label[v]] += 1
                nodes[v].next_arc = first_arc[v]
            v = nodes[v].parent

        if exit_arc != _NONE:
            steps += 1
            _hang(arcs, nodes, v, exit_arc)
            budget -= _push(arcs, nodes, label, count, waiting, root)
        elif not gap:
            highest += 1
            _wait(nodes, waiting, root, highest)
    return highest, steps


@helper
def _arc_down(arcs: _Records, node: Any, label: Integers, wanted: int) -> int:
    """The node's next arc with room that leads to the wanted label."""
    for a in range(np.uint32(node.next_arc), np.uint32(node.end_arc)):
        if label[arcs[a].head] == wanted and arcs[a].room > 0:
            node.next_arc = a
            return int(node.next_arc)
    node.next_arc = node.end_arc
    return _NONE


@helper
def _hang(arcs: _Records, nodes: _Records, v: int, arc: int) -> None:
    """Hang v's tree from the arc, turning the path from v to the old root upside down."""
    parent = np.int64(arcs[arc].head)
    while True:
        old_parent, old_arc = nodes[v].parent, nodes[v].up
        if old_parent != _NONE:
            _detach(nodes, v)
        node, sibling = nodes[v], nodes[parent].child
        node.parent, node.up, node.next, node.previous = parent, arc, sibling, _NONE
        if sibling != _NONE:
            nodes[sibling].previous = v
        nodes[parent].child = v
        if old_parent == _NONE:
            break
        parent, v, arc = np.int64(v), old_parent, arcs[old_arc].reverse


@helper
def _push(
    arcs: _Records, nodes: _Records, label: Integers, count: Integers, waiting: Integers, v: int
) -> int:
    """Push v's excess up to the root. What an arc cannot take stays behind in a new root."""
    length, had_excess = 0, True
    while nodes[v].excess > 0 and nodes[v].parent != _NONE:
        parent, arc = nodes[v].parent, arcs[nodes[v].up]
        amount = min(nodes[v].excess, arc.room)
        had_excess = nodes[parent].excess > 0
        arc.room -= amount
        arcs[arc.reverse].room += amount
        nodes[v].excess -= amount
        nodes[parent].excess += amount
        if nodes[v].excess > 0:
            _detach(nodes, v)
            _wait(nodes, waiting, v, label[v])
        v = parent
        length += 1
    if nodes[v].excess > 0 and not had_excess:
        # Only a root of label 0 can have been without an excess.
        label[v] = 1
        count[0] -= 1
        count[1] += 1
        _wait(nodes, waiting, v, 1)
    return length


@helper
def _detach(nodes: _Records, v: int) -> None:
    node = nodes[v]
    if node.previous == _NONE:
        nodes[node.parent].child = node.next
    else:
        nodes[node.previous].next = node.next
    if node.next != _NONE:
        nodes[node.next].previous = node.previous
    node.parent = _NONE


@helper
def _wait(nodes: _Records, waiting: Integers, root: int, label: int) -> None:
    nodes[root].next = waiting[label]
    waiting[label] = root
