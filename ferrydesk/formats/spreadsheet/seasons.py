"""A cell that says when a sailing runs: days of the week, a season, a date, or several of these."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from ferrydesk.formats import cells
from ferrydesk.formats.weekdays import named_weekdays
from ferrydesk.model.calendar import EVERY_DAY
from ferrydesk.model.days import MONTHS

_MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]*\.?"
_ANY_LEAP_YEAR = 2000
_DAY = r"\d{1,2}(?:st|nd|rd|th)?"
_DATE = (
    rf"\d{{4}}-\d\d-\d\d|\d{{1,2}}[./]\d{{1,2}}[./]\d{{4}}|(?:\d{{4}}年)?\d{{1,2}}月\d{{1,2}}日"
    rf"|(?:{_DAY} {_MONTH}|{_MONTH} {_DAY}\b)(?:,? \d{{4}})?"
)
_SEASON = re.compile(rf"({_DATE})\s*(?:[-–—~〜]|to|until|through|bis)\s*({_DATE})", re.IGNORECASE)
_HOLIDAYS = re.compile(r"(?:public |bank )?(?:holidays?|hols)|feiertage?n?|祝日?|节假日", re.IGNORECASE)


@dataclass(frozen=True)
class When:
    weekdays: tuple[int, ...] = EVERY_DAY
    start: date | None = None
    end: date | None = None
    holidays: bool = False
    """It speaks of holidays, whose dates it does not give."""
    no_year: bool = False


def _date(text: str, year: int) -> date:
    text = re.sub(r"(?<=\d)(st|nd|rd|th)", "", text)
    if re.search(r"\d{4}", text):
        return cells.day(text)
    return cells.day(f"{year}年{text}" if "月" in text else f"{text} {year}")


def read_when(text: str, year: int) -> When | None:
    """None for words that are not understood. Raises ValueError for a date that is wrong or ambiguous."""
    plain = unicodedata.normalize("NFKC", text).replace("休日", "日祝")
    start = end = None
    no_year = False
    if season := _SEASON.search(plain):
        stated = re.search(r"\d{4}", season[0])
        no_year, year = not stated, int(stated[0]) if stated else year
        start, end = _date(season[1], year), _date(season[2], year)
        if end < start:
            start, end = (start, _date(season[2], year + 1)) if no_year else (_date(season[1], year - 1), end)
        plain = plain.replace(season[0], " ")
    elif re.fullmatch(_DATE, plain, re.IGNORECASE):
        return When(EVERY_DAY, _date(plain, year), _date(plain, year), no_year=not re.search(r"\d{4}", plain))
    rest, holidays = _HOLIDAYS.subn(" ", plain)
    if holidays:
        rest = re.sub(r"\b(except|not|excluding|including|incl)\W*(on\W*)?$", "", rest, flags=re.IGNORECASE)
    weekdays = EVERY_DAY if season and not re.search(r"\w", rest) else named_weekdays(rest)
    return When(weekdays, start, end, bool(holidays), no_year) if weekdays else None


def days_in_title(title: str) -> str:
    """The part of a title, such as "Outward: Monday to Friday", that names days. Empty if none does."""
    for part in (title, *re.split(r"\s[-–—]\s|[:(),]", title)):
        words = re.sub(
            r"\b(timetable|schedule|sailings|service|departures)\b", "", part, flags=re.IGNORECASE
        ).strip()
        with suppress(ValueError):
            when = read_when(words, _ANY_LEAP_YEAR) if len(words) > 2 or not words.isascii() else None
            if when and (when.start is None or when.start != when.end):
                return words
    return ""
