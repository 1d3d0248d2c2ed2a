"""What the text of one cell means. Each reader raises ValueError with a sentence for the user."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta

from ferrydesk.formats.report import quoted
from ferrydesk.model.days import MONTHS
from ferrydesk.model.times import DAY, LATEST, parse_time

YES = frozenset({"1", "yes", "y", "true", "t", "x", "✓", "✔", "●", "○", "ja", "oui", "si", "sí", "wahr"})
NO = frozenset({"", "0", "no", "n", "false", "f", "-", "–", "—", "nein", "nei", "non", "falsch"})
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}(?P<more>(?:(?P=mark)\d{3})*)(?P<rest>[.,]\d+)?")
_EXCEL_EPOCH = date(1899, 12, 30)


class Numeric(str):
    """The text of a workbook cell that holds a number, so that its point is surely a decimal one."""

    __slots__ = ()


def number_text(value: float) -> str:
    return repr(value).removesuffix(".0")


def number(text: str, decimal: str = "", low: float = -1e12, high: float = 1e12) -> float:
    """`decimal` is the sheet's decimal mark, if known. It and the bounds settle what 1,234 means."""
    plain = re.sub(r"[\s'’$€£¥]", "", unicodedata.normalize("NFKC", text)).replace("−", "-")
    grouped = None if isinstance(text, Numeric) else _GROUPED.fullmatch(plain)
    if grouped:
        mark, whole = grouped["mark"], plain.replace(grouped["mark"], "")
        if grouped["more"] or grouped["rest"]:
            plain = whole if (grouped["rest"] or " ")[0] != mark else ""
        elif low <= float(whole) <= high:
            if not decimal:
                raise ValueError(
                    f"{quoted(text)} could be {whole} or {plain.replace(',', '.')}. Write one of these."
                )
            plain = plain if decimal == mark else whole
    plain = plain.replace(",", ".")
    if not _NUMBER.fullmatch(plain) or not math.isfinite(value := float(plain)):
        raise ValueError(f"{quoted(text)} is not a number.")
    if value < low:
        raise ValueError(f"{quoted(text)} is too small: the least is {low:,.10g}.")
    if value > high:
        raise ValueError(f"{quoted(text)} is too large: the most is {high:,.0f}.")
    return value


def whole_number(text: str, decimal: str = "", low: float = 0, high: float = 1e9) -> int:
    value = number(text, decimal, low, high)
    if value != int(value):
        raise ValueError(f"{quoted(text)} is not a whole number.")
    return int(value)


def time(text: str) -> int:
    """A typed time, the time of a date cell, or the share of a day that Excel keeps a time as."""
    if text.casefold() in ("midnight", "12 midnight"):
        return DAY
    if dated := re.fullmatch(r"\d{4}-\d\d-\d\d[ T](\d.*)", text):
        return parse_time(dated[1])
    if decimal := re.fullmatch(r"(\d+)[.,](\d+)", text):
        numeric, value = isinstance(text, Numeric), float(f"{decimal[1]}.{decimal[2]}")
        if (len(decimal[2]) > 2 or (numeric and value < 1)) and value * DAY <= LATEST:
            return round(value * DAY)
        if numeric:
            return parse_time(f"{decimal[1]}:{decimal[2]:0<2}")
    return parse_time(text)


def minutes(text: str, decimal: str = "") -> float:
    """25, 25 min or 0:25."""
    if ":" in text:
        return time(text) / 60
    unit = re.search(r"\s*(minutes|mins?\.?|分)$", text, re.IGNORECASE)
    return number(text[: unit.start()] if unit else text, decimal, 0, LATEST // 60)


def _month(word: str) -> int:
    names = [name.lower() for name in MONTHS]
    return int(word) if word.isdecimal() else names.index(word[:3].lower()) + 1


def day(text: str) -> date:
    """2026-07-10, 20260710, 10.7.2026, 10 Jul 2026, Jul 10 2026, or 25/12/2026 where it is plain which."""
    plain = re.sub(r"[ T]00:00(:00)?$|(?<=\d{5})\.0$", "", text)
    parts = re.findall(r"\d+|[^\W\d_]{3,}", plain)
    try:
        if re.fullmatch(r"\d{8}", plain):
            return date(int(plain[:4]), int(plain[4:6]), int(plain[6:]))
        if re.fullmatch(r"[3-7]\d{4}", plain):
            return _EXCEL_EPOCH + timedelta(days=int(plain))
        first, second, third = parts
        if len(first) == 4 and first.isdecimal():
            return date(int(first), _month(second), int(third))
        if len(third) != 4:
            raise ValueError
        if not first.isdecimal() or (second.isdecimal() and int(second) > 12):
            return date(int(third), _month(first), int(second))
        found = date(int(third), _month(second), int(first))
    except (ValueError, OverflowError):
        raise ValueError(f"{quoted(text)} is not a date. Write it like 2026-07-10.") from None
    if "." not in plain and second.isdecimal() and found.month != found.day <= 12:
        raise ValueError(f"In {quoted(text)} either number could be the month. Write it like {found}.")
    return found


def flag(text: str) -> bool:
    plain = text.casefold().removesuffix(".0")
    if plain not in YES and plain not in NO:
        raise ValueError(f"{quoted(text)} is neither yes nor no.")
    return plain in YES


def colour(text: str) -> str:
    if not re.fullmatch(r"#?[0-9a-fA-F]{6}", text):
        raise ValueError(f"{quoted(text)} is not a colour. Write it like #0072b2.")
    return "#" + text.lstrip("#").lower()


def items(text: str) -> list[str]:
    """A list separated by spaces. An item that has a space of its own stands in quotation marks."""
    return [whole.replace('""', '"') or bare for whole, bare in re.findall(r'"((?:[^"]|"")+)"|(\S+)', text)]


def items_text(values: Iterable[str]) -> str:
    return " ".join(
        '"' + value.replace('"', '""') + '"' if re.search(r'[\s"]', value) else value for value in values
    )
