"""Days of the week as people write them: "Monday to Friday", "Sat & Sun", "daily except Tue"."""

import re
import unicodedata

from ferrydesk.formats.report import quoted
from ferrydesk.model.calendar import EVERY_DAY
from ferrydesk.model.days import WEEKDAYS

_NAMES = (
    "monday mondays mon mo m montag lundi lun lunes lunedì mandag måndag maandag 月 周一 星期一",
    "tuesday tuesdays tues tue tu dienstag di mardi martes martedì tirsdag tisdag dinsdag 火 周二 星期二",
    "wednesday wednesdays weds wed we w mittwoch mi mercredi mer miércoles mercoledì onsdag woensdag"
    " 水 周三 星期三",
    "thursday thursdays thurs thur thu th donnerstag do jeudi jeu jueves giovedì torsdag donderdag"
    " 木 周四 星期四",
    "friday fridays fri fr f freitag vendredi ven viernes venerdì fredag vrijdag 金 周五 星期五",
    "saturday saturdays sat sa samstag samedi sam sábado sabato lørdag lördag zaterdag 土 周六 星期六",
    "sunday sundays sun su sonntag so dimanche dim domingo domenica søndag söndag zondag 日 周日 星期日",
)
DAY_NAMES = {name: number for number, names in enumerate(_NAMES) for name in names.split()}
_SETS = {
    name: days
    for names, days in (
        ("daily everyday all täglich quotidien diario daglig dagelijks 毎日 每日 每天", EVERY_DAY),
        ("weekday weekdays hverdager vardagar 平日 工作日", EVERY_DAY[:5]),
        ("weekend weekends wochenende 周末 週末", EVERY_DAY[5:]),
        ("none never", ()),
    )
    for name in names.split()
}
_THROUGH = {"-", "to", "through", "thru", "till", "until", "bis", "au", "til", "至"}
_EXCEPT = {"except", "not", "excluding", "excl", "ex", "no", "außer", "sauf"}
_FILLER = {"and", "only", "on", "every", "day", "days", "from", "but", "und", "et", "y", "e", "og", "och"}


def parse_weekdays(text: str) -> tuple[int, ...]:
    """Monday is 0. Raises ValueError unless every word is understood."""
    plain = re.sub(r"[–—~〜]", "-", unicodedata.normalize("NFKC", text).lower()).replace("every day", "daily")
    if re.fullmatch(r"[01]{7}", plain):
        return tuple(day for day in EVERY_DAY if plain[day] == "1")
    plain = re.sub(
        r"(?<!\w)[月火水木金土日]{2,}(?!\w)", lambda run: " ".join(run[0]), re.sub(r"曜日?|のみ", " ", plain)
    )
    words = [word for word in re.findall(r"\w+|-", plain) if word not in _FILLER]
    named: list[set[int]] = [set()]
    last, ranging, understood = None, False, bool(words)
    for word in words:
        if word in DAY_NAMES:
            first = last if ranging and last is not None else DAY_NAMES[word]
            last, ranging = DAY_NAMES[word], False
            named[-1].update((first + step) % 7 for step in range((last - first) % 7 + 1))
        elif word in _THROUGH and last is not None:
            ranging = True
        elif word in _SETS:
            named[-1].update(_SETS[word])
        elif word in _EXCEPT and len(named) == 1:
            named = [named[0] or set(EVERY_DAY), set()]
        else:
            understood = False
    if not understood or ranging or not all(named[1:]):
        raise ValueError(f"{quoted(text)} does not name days of the week. Write it like Mon-Fri or Sat Sun.")
    return tuple(sorted(named[0].difference(*named[1:])))


def named_weekdays(text: str) -> tuple[int, ...]:
    """Empty for text that is anything else."""
    try:
        return parse_weekdays(text)
    except ValueError:
        return ()


def weekdays_text(days: tuple[int, ...]) -> str:
    if len(days) > 2 and days[-1] - days[0] == len(days) - 1:
        return f"{WEEKDAYS[days[0]]}-{WEEKDAYS[days[-1]]}"
    return " ".join(WEEKDAYS[day] for day in days) or "none"
