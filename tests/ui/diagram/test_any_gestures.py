"""Any run of gestures in the charts leaves a sound project that saves, reopens and undoes to the start."""

from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, Qt

from ferrydesk.formats import project_file
from ferrydesk.model.validate import problems
from tests.builders import MONDAY, islands
from tests.ui.gestures import CTRL, NONE, SHIFT, Hand

ACTIONS = (
    "nudge-earlier",
    "nudge-day-later",
    "copy-later",
    "this-day-only",
    "draw",
    "only-line",
    "delete",
    "undo",
)
gestures = st.tuples(
    st.sampled_from(["sailing", "handle", "port", "vessels", "berths"]),
    st.integers(0, 50),
    st.builds(QPoint, st.integers(-900, 300), st.integers(-200, 200)),
    st.sampled_from([NONE, SHIFT, CTRL, SHIFT | CTRL]),
    st.sampled_from([None, *ACTIONS]),
)


def grips(hand, kind, pick):
    canvas, visible = hand.canvas, hand.shell.document.visible
    if kind == "port":
        return [hand.label(row.label) for row in canvas.rows]
    if kind == "sailing":
        return [line.center().toPoint() for line in canvas.shapes.lines(visible)]
    if kind == "handle":
        hand.shell.document.select([visible[pick % len(visible)].id] if visible else ())
        return [QPoint(round(each.x), round(each.y)) for each in canvas.handles()]
    return [canvas.box(bar).center().toPoint() for bar in canvas.bars]


def test_any_run_of_gestures(shell, tmp_path):
    document, edits = shell.document, set()

    @settings(max_examples=14)
    @given(st.lists(gestures, min_size=4, max_size=6))
    def run(steps):
        document.open(islands())
        document.set_day(MONDAY)
        for kind, pick, offset, keys, action in steps:
            hand = Hand(shell, kind if kind in ("vessels", "berths") else "diagram")
            points = [point for point in grips(hand, kind, pick) if hand.canvas.rect().contains(point)]
            if points:
                hand.drag(points[pick % len(points)], points[pick % len(points)] + offset, keys)
                hand.key(Qt.Key.Key_Return)
            if action:
                shell.action(action).trigger()
            assert (problems(document.project), document.preview) == ([], {})
        project_file.save(document.project, tmp_path / "edited.ferry")
        assert project_file.load(tmp_path / "edited.ferry") == document.project
        edits.update(document.undo_stack.text(at).split()[0] for at in range(document.undo_stack.count()))
        document.undo_stack.setIndex(0)
        assert document.project == islands()

    run()
    assert {"Move", "Copy", "Nudge"} <= edits
