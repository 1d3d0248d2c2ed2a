"""A document as one HTML page that needs no other file and no script, and reads well on a phone."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape

from ferrydesk.model.times import DAY, format_time
from ferrydesk.printing.document import (
    PASSES,
    Badge,
    Board,
    Cell,
    Chapter,
    Document,
    Fold,
    Grid,
    Listing,
    Marks,
    Section,
    Time,
    Trip,
    Visit,
    clock_time,
)  # fmt: skip
from ferrydesk.printing.pages.items import ink_on
from ferrydesk.printing.settings import PrintSettings

_STYLE = """
:root{color-scheme:light dark;--paper:#fff;--ink:#14181f;--grey:#565d68;--rule:#c5cad2;--stripe:#eff2f6;
--limited:#fdeebf}
@media screen and (prefers-color-scheme:dark){:root{--paper:#15191e;--ink:#e8ebef;--grey:#a9b2bd;
--rule:#414953;--stripe:#20262d;--limited:#4a3d17}}
*{box-sizing:border-box}
body{margin:0 auto;padding:1rem .75rem;max-width:64rem;background:var(--paper);color:var(--ink);
font:1rem/1.4 system-ui,Roboto,Arial,sans-serif;font-variant-numeric:tabular-nums;overflow-wrap:break-word}
header img{float:right;max-width:35%;max-height:3.5rem;margin-left:.75rem;background:#fff}
h1{font-size:1.5rem;line-height:1.2;margin:0}
h2{font-size:1.35rem;line-height:1.3;margin:2rem 0 .5rem;padding-bottom:.3rem;clear:both;
border-bottom:3px solid var(--line,var(--accent))}
h3{position:sticky;top:0;z-index:3;font-size:1.05rem;margin:1rem 0 0;padding:.4rem .6rem;border-radius:4px;
background:var(--accent);color:var(--on-accent)}
h3 small{display:block;font-size:.9rem;font-weight:400}
h4{font-size:1rem;margin:1rem 0 .3rem}
p{margin:.3rem 0}
a{color:inherit}
nav ul,.times{list-style:none;display:flex;flex-wrap:wrap;gap:.4rem;margin:.6rem 0;padding:0;clear:both}
nav a{display:block;padding:.6rem .7rem;border:1px solid var(--rule);border-radius:6px;text-decoration:none}
.code{padding:.05em .4em;border-radius:4px;font-weight:700;box-shadow:0 0 0 1px var(--rule)}
.scroll{position:relative;overflow-x:auto;margin-top:.3rem}
table{border-collapse:separate;border-spacing:0}
th,td{padding:.3rem .5rem;text-align:left;vertical-align:top;background:var(--paper)}
tbody tr:nth-child(even)>*{background:var(--stripe)}
thead th{font-size:.85rem;line-height:1.2;vertical-align:bottom;border-bottom:2px solid var(--ink)}
tr>th:first-child{position:sticky;left:0;z-index:1;max-width:42vw;border-right:1px solid var(--rule)}
th small,footer,.detail{color:var(--grey);font-weight:400}
time,.grid td{white-space:nowrap}
.wide{min-width:14rem}
.limited,tbody tr.limited.limited>*,tbody tr>td.limited.limited{background:var(--limited)}
.grid td.fold{white-space:normal;min-width:6.5rem;font-style:italic}
.times li{padding:.2rem .45rem;border-radius:4px}
sup{font-weight:700;line-height:0}
abbr{text-decoration:none}
dl{display:grid;grid-template-columns:max-content 1fr;gap:.25rem .6rem;font-size:.95rem}
dt{font-weight:700;text-align:center;padding:0 .3rem;align-self:start}
dd{margin:0}
footer{margin-top:2rem;padding-top:.5rem;border-top:1px solid var(--rule)}
.unseen{position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)}
@media print{nav,.top{display:none}.scroll{position:relative;overflow:visible}h3{position:static}}
"""


def web_page(document: Document, settings: PrintSettings) -> str:
    title, chapters = escape(document.title), document.chapters
    accent = settings.accent
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title>",
        f"<style>:root{{--accent:{accent};--on-accent:{ink_on(accent)}}}{_STYLE}</style>",
        '</head>\n<body>\n<header id="top">',
    ]
    if logo := settings.logo_bytes:
        kind = "png" if logo.startswith(b"\x89PNG") else "jpeg"
        lines.append(f'<img alt="" src="data:image/{kind};base64,{settings.logo}">')
    lines += [f"<h1>{title}</h1>", _paragraph(document.validity), "</header>"]
    if len(chapters) > 1:
        links = (
            f'<li><a href="#c{at}">{_titled(c.badge, c.title)}</a></li>' for at, c in enumerate(chapters)
        )
        lines += ['<nav aria-label="Contents"><ul>', *links, "</ul></nav>"]
    lines.append("<main>")
    for at, chapter in enumerate(chapters):
        lines += _chapter(chapter, f"c{at}", settings.clock)
        lines += ['<p class="top"><a href="#top">Back to the contents</a></p>'] * (len(chapters) > 1)
    lines += ["</main>", f"<footer>{escape(document.contact)}</footer>" if document.contact else ""]
    return "\n".join([*filter(None, lines), "</body>\n</html>\n"])


def _paragraph(text: str, attributes: str = "") -> str:
    return f"<p{attributes}>{escape(text)}</p>" if text else ""


def _titled(badge: Badge, title: str) -> str:
    if not badge.code:
        return escape(title)
    style = f' style="background:{escape(badge.colour)};color:{ink_on(badge.colour)}"' if badge.colour else ""
    return f'<span class="code"{style}>{escape(badge.code)}</span> {escape(title)}'


def _chapter(chapter: Chapter, key: str, clock: int) -> Iterator[str]:
    style = f' style="--line:{escape(chapter.badge.colour)}"' if chapter.badge.colour else ""
    yield f'<h2 id="{key}"{style}>{_titled(chapter.badge, chapter.title)}</h2>'
    yield _paragraph(chapter.remark)
    if len(chapter.sections) > 1:
        yield f'<nav aria-label="Days for {escape(chapter.title)}"><ul>'
        for at, section in enumerate(chapter.sections):
            yield f'<li><a href="#{key}-{at}">{escape(section.title)}</a></li>'
        yield "</ul></nav>"
    for at, section in enumerate(chapter.sections):
        yield f'<section id="{key}-{at}">'
        yield from _Section(section, chapter.title, clock).lines()
        yield "</section>"


def _limited(limited: bool) -> str:
    return ' class="limited"' if limited else ""


class _Section:
    def __init__(self, section: Section, chapter: str, clock: int) -> None:
        self.section, self.clock = section, clock
        self.name = f"{chapter}, {section.title}"
        self.legend: Mapping[str, str] = section.legend

    def lines(self) -> Iterator[str]:
        section = self.section
        small = f" <small>{escape(section.exceptions)}</small>" if section.exceptions else ""
        # A long list of dates must not cover the screen as it scrolls.
        style = ' style="position:static"' if len(section.exceptions) > 80 else ""
        yield f"<h3{style}>{escape(section.title)}{small}</h3>"
        if self.legend:
            yield '<dl aria-label="Key">'
            for mark, text in self.legend.items():
                yield f"<dt{_limited(mark in section.day_marks)}>{escape(mark)}</dt><dd>{escape(text)}</dd>"
            yield "</dl>"
        for block in section.blocks:
            if isinstance(block, Board):
                yield from self._board(block)
            elif isinstance(block, Listing):
                yield from self._listing(block)
            else:
                yield f"<h4>{escape(block.heading)}</h4>"
                # A phone scrolls down more easily than across, so the longer side goes down.
                yield from (self._trips_down if len(block.trips) >= len(block.visits) else self._visits_down)(
                    block
                )

    def _marks(self, marks: Sequence[str]) -> str:
        return " ".join(f'<abbr title="{escape(self.legend[mark])}">{escape(mark)}</abbr>' for mark in marks)

    def _time(self, time: Time, more: Sequence[str] = ()) -> str:
        exact = f' datetime="{format_time(time.seconds % DAY)}"' if self.clock == 12 else ""
        marks = self._marks([*time.marks, *more])
        return f"<time{exact}>{clock_time(time.seconds, self.clock)}</time>" + (
            marks and f"<sup> {marks}</sup>"
        )

    def _call(self, trip: Trip, row: int) -> str:
        time = trip.times[row]
        return self._time(time) if time else self._marks([PASSES]) if row in trip.passes else ""

    def _table(self, kind: str, heading: str, titles: Iterable[str], rows: Iterable[str]) -> Iterator[str]:
        name = escape(", ".join(filter(None, (self.name, heading))))
        yield f'<div class="scroll" role="region" tabindex="0" aria-label="{name}"><table class="{kind}">'
        yield f'<caption class="unseen">{name}</caption>'
        yield (
            "<thead><tr>"
            + "".join(f'<th scope="col">{title}</th>' for title in titles)
            + "</tr></thead><tbody>"
        )
        yield from rows
        yield "</tbody></table></div>"

    def _trips_down(self, grid: Grid) -> Iterator[str]:
        rows = []
        for trip in grid.trips:
            if isinstance(trip, Fold):
                rows.append(f'<tr><td class="fold" colspan="{len(grid.visits)}">{trip.text}</td></tr>')
                continue
            first, *rest = (self._call(trip, row) for row in range(len(grid.visits)))
            cells = "".join(f"<td>{cell}</td>" for cell in rest)
            # The marks stand in the cell that stays in view.
            head = f"{first} &nbsp;{self._marks(trip.marks)}" if trip.marks else first
            rows.append(f'<tr{_limited(trip.limited)}><th scope="row">{head}</th>{cells}</tr>')
        return self._table("grid", grid.heading, map(_visit, grid.visits), rows)

    def _visits_down(self, grid: Grid) -> Iterator[str]:
        titles = ['<span class="unseen">Port</span>']
        for number, trip in enumerate(grid.trips, 1):
            marks = self._marks(trip.marks) if isinstance(trip, Trip) else ""
            titles.append(f'<span class="unseen">Column {number}</span> {marks}')
        rows = []
        for row, visit in enumerate(grid.visits):
            cells = [f'<th scope="row">{_visit(visit)}</th>']
            for trip in grid.trips:
                if isinstance(trip, Trip):
                    cells.append(f"<td{_limited(trip.limited)}>{self._call(trip, row)}</td>")
                elif row == 0:
                    cells.append(f'<td class="fold" rowspan="{len(grid.visits)}">{trip.text}</td>')
            rows.append(f"<tr>{''.join(cells)}</tr>")
        return self._table("grid", grid.heading, titles, rows)

    def _board(self, board: Board) -> Iterator[str]:
        yield f"<h4>{_titled(board.badge, board.heading)}</h4>"
        yield _paragraph(board.detail, ' class="detail"')
        yield '<ul class="times">'
        for trip in board.trips:
            if isinstance(trip, Fold):
                yield f"<li>{trip.text}</li>"
            elif time := trip.times[0]:
                yield f"<li{_limited(trip.limited)}>{self._time(time, trip.marks)}</li>"
        yield "</ul>"

    def _cell(self, cell: Cell, first: bool) -> str:
        text = (
            self._time(cell)
            if isinstance(cell, Time)
            else self._marks(cell.marks)
            if isinstance(cell, Marks)
            else escape(cell)
        )
        if first:
            return f'<th scope="row">{text}</th>' if text else "<td></td>"
        return (
            f'<td class="wide">{text}</td>'
            if isinstance(cell, str) and len(cell) > 30
            else f"<td>{text}</td>"
        )

    def _listing(self, listing: Listing) -> Iterator[str]:
        rows = []
        for entry in listing.entries:
            if isinstance(entry, Fold):
                rows.append(f'<tr><td colspan="{len(listing.titles)}"><i>{entry.text}</i></td></tr>')
            else:
                cells = "".join(self._cell(cell, at == 0) for at, cell in enumerate(entry.cells))
                rows.append(f"<tr{_limited(entry.limited)}>{cells}</tr>")
        return self._table("listing", "", map(escape, listing.titles), rows)


def _visit(visit: Visit) -> str:
    return escape(visit.port) + (visit.event and f" <small>{visit.event}</small>")
