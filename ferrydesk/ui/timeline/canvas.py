"""A chart of sailings that answers the mouse and the keyboard."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QEvent, QObject, QRectF, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter

from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import paint, words
from ferrydesk.ui.timeline.card import Card, Text, draw_advice, draw_card
from ferrydesk.ui.timeline.frame import Row
from ferrydesk.ui.timeline.move import Move
from ferrydesk.ui.timeline.surface import Surface
from ferrydesk.ui.timeline.tools import Pan, PickRow, Pointer, RubberBand, Tool

_KEY, _MODIFIER, _BUTTON = Qt.Key, Qt.KeyboardModifier, Qt.MouseButton
_HOVER_MS, _SCROLL_MS = 300, 30


def _pointer(event: QMouseEvent) -> Pointer:
    keys, at = event.modifiers(), event.position()
    return Pointer(
        at.x(), at.y(), bool(keys & _MODIFIER.ShiftModifier), bool(keys & _MODIFIER.ControlModifier)
    )


class Canvas(Surface):
    def __init__(self, shell: Shell) -> None:
        self.tool: Tool | None = None
        super().__init__(shell)
        self.card: Card | None = None
        self.hovered: Sailing | None = None
        self.pointer = Pointer(-1, -1)
        self._highlight: Collection[str] | None = None
        self._space = self.held = self._swallow_menu = False
        self._linger = QTimer(self, singleShot=True, interval=_HOVER_MS)
        self._linger.timeout.connect(self._explain)
        self._scroller = QTimer(self, interval=_SCROLL_MS)
        self._scroller.timeout.connect(self._scroll_at_edge)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.document.changed.connect(self.cancel)
        self.document.selection_changed.connect(self.update)
        self.document.preview_changed.connect(self.update)
        self.document.reveal_requested.connect(self._reveal)
        self.moved.connect(self._view_moved)

    def sailing_at(self, pointer: Pointer) -> Sailing | None:
        raise NotImplementedError

    def within(self, box: QRectF) -> set[str]:
        """The ids of the sailings that a rectangle on the screen touches."""
        raise NotImplementedError

    def of_row(self, row: Row) -> set[str]:
        raise NotImplementedError

    def depth_of(self, sailing: Sailing | None, port: str) -> float | None:
        """Where in the rows this sailing is when at this port, if that is shown."""
        raise NotImplementedError

    def draw_lifted(self, painter: QPainter, sailings: Sequence[Sailing], selected: bool) -> None:
        """Sailings that stand out: selected, dragged or under the pointer."""
        raise NotImplementedError

    def draw_left_behind(self, painter: QPainter, sailings: Sequence[Sailing]) -> None:
        """Fade these out of the backdrop, as they are being dragged away."""

    def veil(self) -> float:
        """How far the backdrop fades behind a selection, from 0 to 1."""
        return 0.0

    def explain(self, pointer: Pointer) -> list[Text]:
        """The details of what the pointer rests on."""
        return words.details(self.document, self.hovered) if self.hovered else []

    def tool_at(self, pointer: Pointer) -> Tool:
        """What a press of the left button would start."""
        if pointer.x < self.frame.left:
            return PickRow(self)
        sailing = self.sailing_at(pointer)
        return Move(self, sailing) if sailing else RubberBand(self)

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        grabs = self.hovered or self._space or pointer.y < self.frame.top
        return Qt.CursorShape.OpenHandCursor if grabs else Qt.CursorShape.ArrowCursor

    def show_card(self, card: Card | None) -> None:
        if card != self.card:
            self.card = card
            self.update()

    def highlight(self, keys: Collection[str]) -> None:
        """Draw these as selected until the tool is put down."""
        self._highlight = keys
        self.update()

    def pick_up(self, tool: Tool, pointer: Pointer) -> None:
        self._linger.stop()
        self.hold_view()
        self.tool, self.card, self.hovered = tool, None, None
        tool.start(pointer)
        self._scroller.start()
        self.update()

    def put_down(self) -> None:
        self.tool = self.card = self.hovered = self._highlight = None
        self._scroller.stop()
        self._linger.stop()
        self.unsetCursor()
        self.update()

    def cancel(self) -> None:
        tool = self.tool
        self.put_down()
        if tool:
            tool.cancel()

    def escape(self) -> None:
        self.cancel() if self.tool else self.document.select(())

    def conflict_marks(self) -> list[tuple[float, float, Conflict]]:
        """Each conflict in view, at its place on the screen. A drag's are those that it would leave."""
        document, frame, found = self.document, self.frame, []
        lines, vessels = document.hidden_lines, document.hidden_vessels
        for conflict in document.preview_conflicts:
            if not frame.start <= conflict.time <= frame.end:
                continue
            involved = [document.preview.get(key) or document.by_id.get(key) for key in conflict.sailings]
            shown = [
                each for each in involved if each and each.line not in lines and each.vessel not in vessels
            ]
            if shown or not involved:
                depth = self.depth_of(shown[-1] if shown else None, conflict.port)
                if depth is not None and frame.scroll <= depth <= frame.scroll + frame.height:
                    found.append((frame.x(conflict.time), frame.y(depth), conflict))
        return found

    def draw_front(self, painter: QPainter) -> None:
        document, preview = self.document, self.document.preview
        painter.setClipRect(self.frame.plot)
        chosen = document.selection if self._highlight is None else self._highlight
        if (preview or chosen) and self.veil():
            painter.fillRect(self.frame.plot, paint.tint(theme.ink().paper, self.veil()))
        if preview:
            self.draw_left_behind(painter, [document.by_id[key] for key in preview if key in document.by_id])
            self.draw_lifted(painter, self.in_view(list(preview.values())), True)
        elif chosen:
            self.draw_lifted(
                painter, self.in_view([each for each in document.visible if each.id in chosen]), True
            )
        if self.hovered and self.hovered.id not in chosen:
            self.draw_lifted(painter, [self.hovered], False)
        self.draw_handles(painter)
        for x, y, _ in self.conflict_marks():
            paint.mark(painter, "conflict", x, y)
        painter.setClipping(False)
        if self.tool:
            self.tool.draw(painter)
        elif advice := self.advice():
            draw_advice(painter, *advice, self.font(), self.frame.plot)
        if self.card:
            draw_card(
                painter,
                self.card,
                self.font(),
                QRectF(self.rect()).adjusted(self.frame.left, self.frame.top, 0, 0),
            )

    def draw_handles(self, painter: QPainter) -> None:
        """The parts of the selection that can be dragged by themselves."""

    def _reveal(self, key: str, time: int) -> None:
        sailing = self.document.by_id.get(key)
        if sailing and self.isVisible():
            call = min(sailing.calls, key=lambda call: abs(call.departure - time))
            self.bring_into_view(time, self.depth_of(sailing, call.port))
        elif self.isVisible():
            self.bring_into_view(time, None)

    def showEvent(self, event: QEvent) -> None:
        """A sailing that was picked in another view is the one that the user came to see."""
        super().showEvent(event)
        if len(chosen := self.document.selected) == 1 and chosen[0].id not in self.within(self.frame.plot):
            self._reveal(chosen[0].id, chosen[0].start)

    def _view_moved(self) -> None:
        if not self.tool:
            self.card = self.hovered = None

    def _explain(self) -> None:
        at = self.pointer
        near = [each for x, y, each in self.conflict_marks() if abs(x - at.x) <= 7 and abs(y - at.y) <= 7]
        texts = words.conflict_texts(near) or self.explain(at)
        if at.x < self.frame.left and at.y > self.frame.top and (row := self.row_at(at.y)):
            texts = [Text(row.label, "title"), Text(counted(len(self.of_row(row)), "sailing"))]
        self.show_card(Card(texts, at.x, at.y) if texts else None)

    def _hover(self, pointer: Pointer) -> None:
        sailing = self.sailing_at(pointer) if self.frame.plot.contains(pointer.x, pointer.y) else None
        if sailing is not self.hovered:
            self.hovered, self.card = sailing, None
            self.update()
        self.setCursor(self.cursor_at(pointer))
        self._explain() if self.card else self._linger.start()

    def _scroll_at_edge(self) -> None:
        tool, at, plot = self.tool, self.pointer, self.frame.plot
        if tool and tool.dragging and self.held:
            across = (min(0, at.x - plot.left() - 6) + max(0, at.x - plot.right() + 6)) * tool.scrolls_across
            down = (min(0, at.y - plot.top() - 3) + max(0, at.y - plot.bottom() + 3)) * tool.scrolls_down
            if across or (down and self.frame.depth > self.frame.height):
                self.pan(max(-30, min(across / 2, 30)), max(-30, min(down / 2, 30)))
                tool.move(at)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.pointer = pointer = _pointer(event)
        button = event.button()
        self.held = button == _BUTTON.LeftButton
        self._swallow_menu = self.tool is not None
        if self.tool:
            self.tool.start(pointer) if self.held else self.cancel()
        elif button == _BUTTON.MiddleButton or (self.held and (self._space or pointer.y < self.frame.top)):
            self.pick_up(Pan(self), pointer)
        elif self.held:
            self.pick_up(self.tool_at(pointer), pointer)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer = _pointer(event)
        self.tool.move(self.pointer) if self.tool else self._hover(self.pointer)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.held = False
        if self.tool:
            self.tool.end(_pointer(event))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            if self._swallow_menu:
                return
            sailing = self.sailing_at(Pointer(event.pos().x(), event.pos().y()))
            if sailing and sailing.id not in self.document.selection:
                self.document.select([sailing.id])
        self.cancel()
        self.shell.sailing_menu().popup(event.globalPos())

    def _modifier(self, event: QKeyEvent, down: bool) -> None:
        if event.key() == _KEY.Key_Space and not event.isAutoRepeat():
            self._space = down
            self.setCursor(self.cursor_at(self.pointer))
        elif self.tool and event.key() in (_KEY.Key_Shift, _KEY.Key_Control):
            shift = event.key() == _KEY.Key_Shift
            self.pointer = self.pointer._replace(shift=down) if shift else self.pointer._replace(ctrl=down)
            self.tool.move(self.pointer)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        self._modifier(event, True)
        if key == _KEY.Key_Escape:
            self.escape()
        elif self.tool:
            self.tool.key(key)
        elif key in (_KEY.Key_Left, _KEY.Key_Right) and self.document.selection:
            rest = "-day" if event.modifiers() & _MODIFIER.ShiftModifier else ""
            self.shell.action(f"nudge{rest}-{'earlier' if key == _KEY.Key_Left else 'later'}").trigger()
        elif key in (_KEY.Key_Left, _KEY.Key_Right):
            self.pan(-60 if key == _KEY.Key_Left else 60, 0)
        elif key in (_KEY.Key_Up, _KEY.Key_Down):
            self._select_neighbour(-1 if key == _KEY.Key_Up else 1)
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        self._modifier(event, False)

    def _select_neighbour(self, step: int) -> None:
        sailings = self.document.visible
        chosen = [at for at, sailing in enumerate(sailings) if sailing.id in self.document.selection]
        if chosen:
            self.document.reveal([sailings[max(0, min(chosen[0] + step, len(sailings) - 1))].id])
        elif sailings:
            self.document.reveal([(self.in_view(sailings) or sailings)[0].id])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind in (QEvent.Type.FocusOut, QEvent.Type.Hide):
            self._space = False
            self.cancel()
        elif kind == QEvent.Type.Leave and not self.tool:
            self.pointer = Pointer(-1, -1)
            self.put_down()
        elif kind == QEvent.Type.ShortcutOverride and self.tool:
            # No shortcut edits the project from under a drag.
            event.accept()
            return True
        return super().eventFilter(watched, event)
