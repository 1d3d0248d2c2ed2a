"""A model's result on paper: its words, tables, charts and maps, over as many pages as they need."""

import html
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from PySide6.QtCore import QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextDocument,
)

from ferrydesk.formats.atomic import replacing
from ferrydesk.host.results import Chart, Exhibit, HeatMap, Map, Result, Table
from ferrydesk.host.specs import Model
from ferrydesk.host.wording import headline, table_texts
from ferrydesk.model.days import format_day
from ferrydesk.model.project import Project
from ferrydesk.printing.draw.fonts import load_fonts
from ferrydesk.ui.map.chartlet import result_chartlet
from ferrydesk.ui.map.drawing import MapLayout
from ferrydesk.ui.results.rows import exhibit_rows, map_height
from ferrydesk.ui.results.tables import Tint, tinted, worded_columns
from ferrydesk.ui.theme import LIGHT

# Lengths are in pixels of 1/96 inch, whatever the device.
_DPI = 96
_MARGIN_MM = 14
_PORTRAIT_WIDTH = 688
_FOOT = 24
_TEXT, _CELL_TEXT, _PADDING = 13, 11, 4
_SHARPNESS = 3
"""Dots of a picture for each pixel."""
_WRAP_AT = 150
"""Text in a cell may wrap once it is this wide."""


def _text(text: str) -> str:
    return html.escape(text).replace("\n", "<br>")


def _font(pixels: int, bold: bool = False) -> QFont:
    font = QFont(load_fonts())
    font.setPixelSize(pixels)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setFeature(QFont.Tag("liga"), 0)
    return font


def _least_widths(table: Table) -> list[float]:
    """How narrow each column can be, with its heading and its long texts wrapped."""
    measure = QFontMetricsF(_font(_CELL_TEXT, bold=True)).horizontalAdvance
    widths = [max(map(measure, heading.split()), default=0.0) for heading in table.columns]
    for row in table_texts(table):
        for at, text in enumerate(row[: len(widths)]):
            widths[at] = max(widths[at], min(_WRAP_AT, max(map(measure, text.split("\n")))))
    return [width + 2 * _PADDING + 2 for width in widths]


def _on_white(wash: QColor) -> str:
    channels = (wash.redF(), wash.greenF(), wash.blueF())
    return QColor.fromRgbF(*(1 - wash.alphaF() * (1 - channel) for channel in channels)).name()


def _table_html(table: Table, tint: Tint, columns: list[int], widths: Sequence[float] = ()) -> str:
    """Left to share out a full page's width, Qt breaks names in the middle."""
    sizes = [f' width="{width:.0f}"' for width in widths] or [""] * len(table.columns)
    sides = ["left" if worded else "right" for worded in worded_columns(table)]
    head = "".join(
        f'<th align="{sides[at]}" valign="bottom"{sizes[at]}>{_text(table.columns[at])}</th>'
        for at in columns
    )
    rows = []
    for number, texts in enumerate(table_texts(table)):
        cells = []
        for at in columns:
            wash = tint(number, at) if at < len(texts) else None
            fill = f' bgcolor="{_on_white(wash)}"' if wash else ""
            cells.append(f'<td align="{sides[at]}"{fill}>{_text(texts[at]) if at < len(texts) else ""}</td>')
        rows.append(f"<tr>{''.join(cells)}</tr>")
    return f'<table class="data" cellspacing="0"><thead><tr>{head}</tr></thead>{"".join(rows)}</table>'


_STYLE = f"""
body {{ color: {LIGHT.text}; }}
p {{ margin-top: 0; margin-bottom: 5px; }}
.title {{ font-size: 22px; font-weight: bold; color: {LIGHT.accent}; margin-bottom: 0; }}
.heading {{ font-size: 15px; font-weight: bold; margin-top: 12px; }}
.note {{ font-size: {_CELL_TEXT}px; color: {LIGHT.muted}; margin-top: 3px; }}
table.data {{ border-collapse: collapse; font-size: {_CELL_TEXT}px; margin-bottom: 4px; }}
.data td, .data th {{ padding: 2px {_PADDING}px; border-bottom: 1px solid {LIGHT.rule}; }}
.data th {{ background-color: {LIGHT.window}; }}
"""


class Report:
    def __init__(self, project: Project, model: Model, result: Result, day: date) -> None:
        load_fonts()  # On the command line this also starts Qt.
        self._project, self._model, self._result, self._day = project, model, result, day
        self._exhibits = [each for each in result.exhibits if not isinstance(each, Table) or each.printed]
        tables = [tinted(each)[0] for each in self._exhibits if isinstance(each, Table | HeatMap)]
        wide = any(sum(_least_widths(table)) > _PORTRAIT_WIDTH for table in tables[:1])
        self.orientation = QPageLayout.Orientation.Landscape if wide else QPageLayout.Orientation.Portrait

    def _picture(self, exhibit: Chart | Map, width: int) -> QImage:
        height = 240 if isinstance(exhibit, Chart) else map_height(self._project.ports, width)
        image = QImage(width * _SHARPNESS, height * _SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_SHARPNESS)
        image.fill(QColor(LIGHT.paper))
        with QPainter(image) as painter:
            painter.setFont(_font(_CELL_TEXT))
            if isinstance(exhibit, Map):
                MapLayout(result_chartlet(self._project.ports, exhibit), QRectF(0, 0, width, height)).paint(
                    painter, LIGHT
                )
            else:
                from ferrydesk.ui.charts import paint_chart

                paint_chart(exhibit, painter, width, height)
        return image

    def _body(self, exhibit: Exhibit, document: QTextDocument, width: int) -> list[str]:
        if isinstance(exhibit, Chart | Map):
            image, name = self._picture(exhibit, width), f"picture:{id(exhibit)}"
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
            return [f'<p><img src="{name}" width="{width}" height="{image.height() // _SHARPNESS}"></p>']
        table, tint = tinted(exhibit)
        if not table.rows:
            return ["<p>None.</p>"]
        # A table too wide for the page goes on below, with its first column repeated.
        widths, parts = _least_widths(table), [[0]]
        for at in range(1, len(widths)):
            if len(parts[-1]) > 1 and sum(widths[column] for column in parts[-1]) + widths[at] > width:
                parts.append([0])
            parts[-1].append(at)
        return [_table_html(table, tint, columns, widths if len(parts) > 1 else ()) for columns in parts]

    def _block(self, exhibit: Exhibit, document: QTextDocument, width: int) -> list[str]:
        parts = [
            f'<p class="heading">{_text(exhibit.title)}{", continued" * bool(number)}</p>{part}'
            for number, part in enumerate(self._body(exhibit, document, width))
        ]
        parts[-1] += f'<p class="note">{_text(exhibit.note)}</p>' if exhibit.note else ""
        return parts

    def _sections(self, document: QTextDocument, width: int) -> Iterator[str]:
        for row in exhibit_rows(self._project.ports, self._exhibits):
            blocks = [self._block(exhibit, document, width // len(row) - 2) for exhibit in row]
            cells = "".join(f"<td>{''.join(block)}</td>" for block in blocks)
            yield from blocks[0] if len(row) == 1 else [f'<table cellspacing="0"><tr>{cells}</tr></table>']

    def _document(self, size: QSizeF) -> QTextDocument:
        document = QTextDocument(defaultStyleSheet=_STYLE, documentMargin=0, useDesignMetrics=True)
        document.setDefaultFont(_font(_TEXT))
        about = ", ".join(filter(None, (self._project.name, format_day(self._day))))
        page = (
            f'<p class="title">{_text(self._model.title)}</p><p class="note">{_text(about)}</p>'
            f"<p><b>{_text(headline(self._result, self._model.objective))}</b></p>"
            + "".join(f"<p>{_text(sentence)}</p>" for sentence in self._result.summary)
        )

        def height(content: str) -> float:
            document.setHtml(f"<body>{content}</body>")
            document.setTextWidth(size.width())
            return document.size().height()

        # A section that would fit on one page is not split, and no heading is left at the foot of a page.
        used = height(page)
        for section in list(self._sections(document, round(size.width()))):
            needed = height(section) + 14
            fresh = used + (needed if needed < size.height() / 2 else 400) > size.height()
            page += section.replace(">", ' style="page-break-before: always">', 1) if fresh else section
            used = ((0 if fresh else used) + needed) % size.height()
        document.setHtml(f"<body>{page}</body>")
        document.setPageSize(size)
        return document

    def paint(self, device: QPagedPaintDevice) -> None:
        device.setPageMargins(QMarginsF(*[_MARGIN_MM] * 4), QPageLayout.Unit.Millimeter)
        area = device.pageLayout().paintRectPixels(_DPI)
        size = QSizeF(area.width(), area.height() - _FOOT)
        document = self._document(size)
        with QPainter(device) as painter:
            painter.scale(device.logicalDpiX() / _DPI, device.logicalDpiY() / _DPI)
            for page in range(pages := document.pageCount()):
                if page:
                    device.newPage()
                painter.save()
                painter.translate(0, -page * size.height())
                document.drawContents(painter, QRectF(0, page * size.height(), size.width(), size.height()))
                painter.restore()
                painter.setFont(_font(10))
                painter.setPen(QColor(LIGHT.muted))
                foot = QRectF(0, size.height(), size.width(), _FOOT)
                painter.drawText(
                    foot,
                    Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom,
                    f"Page {page + 1} of {pages}",
                )

    def save(self, path: Path) -> None:
        with replacing(path) as temporary:
            writer = QPdfWriter(str(temporary))
            writer.setTitle(self._model.title)
            writer.setCreator("Ferrydesk")
            writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
            writer.setPageOrientation(self.orientation)
            self.paint(writer)
            del writer  # Closes the file.
