"""Times of day: whole seconds from the start of the service day, which may pass 24 hours."""

import re
import unicodedata

MINUTE = 60
HOUR = 3600
DAY = 86400
LATEST = 10 * DAY
"""No call is later than this."""

_TIME = re.compile(
    r"(?:(?P<h>\d{1,3})(?:[:.,h](?P<m>\d\d)(?:[:.](?P<s>\d\d)(?:\.0+)?)?)|(?P<digits>\d{1,4})h?)"
    r"(?:(?P<half>[ap])\.?(?:m\.?)?)?"
)
_SHIFT = re.compile(r"(?P<sign>[+-])(?:(?P<minutes>\d{1,4})(?:m|min)?|(?P<h>\d{1,2})[:.h](?P<m>[0-5]\d)?)")


def _squeeze(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).lower().split()).replace("−", "-")


def parse_time(text: str) -> int:
    """Read 7:15, 07:15:30, 715, 7.15, 7h15, 7:15 pm, 7 or 25:10. Raises ValueError otherwise."""
    squeezed = _squeeze(text)
    if squeezed in ("noon", "12noon"):
        return 12 * HOUR
    found = _TIME.fullmatch(squeezed)
    if found:
        if digits := found["digits"]:
            hours, minutes = divmod(int(digits), 100) if len(digits) > 2 else (int(digits), 0)
        else:
            hours, minutes = int(found["h"]), int(found["m"])
        seconds = int(found["s"] or 0)
        if minutes < 60 and seconds < 60 and (hours <= 12 or not found["half"]):
            if found["half"]:
                hours = hours % 12 + (12 if found["half"] == "p" else 0)
            if (time := hours * HOUR + minutes * MINUTE + seconds) <= LATEST:
                return time
    raise ValueError(f"“{text.strip()}” is not a time. Write it like 07:15, 7:15 pm or 25:10.")


def parse_entry(text: str, present: int) -> int:
    """Read a typed time, or a shift from the present one such as +5, -10 or +1:30."""
    found = _SHIFT.fullmatch(_squeeze(text))
    if not found:
        return parse_time(text)
    minutes = int(found["minutes"]) if found["minutes"] else int(found["h"]) * 60 + int(found["m"] or 0)
    time = present + (minutes if found["sign"] == "+" else -minutes) * MINUTE
    if not 0 <= time <= LATEST:
        raise ValueError(f"“{text.strip()}” would move the time out of the service day.")
    return time


def format_time(time: float, *, seconds: bool | None = None) -> str:
    """07:15 or 25:10. Seconds show when asked for or, by default, when there are any."""
    minutes, rest = divmod(round(time), 60)
    text = f"{minutes // 60:02d}:{minutes % 60:02d}"
    return f"{text}:{rest:02d}" if seconds or (seconds is None and rest) else text


def format_duration(duration: float) -> str:
    """1 h 5 min, 12 min 30 s or 0 min, without a sign."""
    minutes, seconds = divmod(round(abs(duration)), 60)
    parts = zip((minutes // 60, minutes % 60, seconds), ("h", "min", "s"), strict=True)
    return " ".join(f"{amount} {unit}" for amount, unit in parts if amount) or "0 min"
