"""What the words of a heading say about the column under it."""

import re

from ferrydesk.formats.sheets import key
from ferrydesk.formats.weekdays import named_weekdays

_DEPARTS = """dep dept depart departs departure departures departing leave leaves leaving lv lve etd
    ab abfahrt départ salida partenza avgang avgång vertrek 発 出発 出发 出港"""
_ARRIVES = """arr arrive arrives arrival arrivals arriving ar eta
    an ankunft arrivée llegada arrivo ankomst aankomst 着 到着 到达 入港"""
_WORDS = {
    "origin": """from origin port location terminal stop pier wharf dock harbour harbor place landing station
        von hafen de origen da fra från van 出发地 出発地 出発港 起点 始发港 港 港口 码头""",
    "destination": """to destination dest towards nach ziel vers à destino a til till naar
        到达地 到着地 到着港 目的地 终点 行先""",
    "departure": f"{_DEPARTS} time times zeit uhrzeit heure hora ora tid "
    "时间 時刻 時間 出发时间 出発時刻 出発時間",
    "arrival": f"{_ARRIVES} 到达时间 到着時刻 到着時間",
    "minutes": "minutes min mins duration crossing crossing_time journey_time travel_time dauer 所要時間",
    "days": """day days runs operates operating_days days_of_operation day_of_week frequency calendar
        date dates tag tage verkehrstage jours días giorni dager dagar 运营日期 運航日 曜日 日期 星期""",
    "start": "start_date first_date valid_from from_date season_start",
    "end": "end_date last_date valid_to valid_until to_date season_end",
    "vessel": "vessel ferry boat ship schiff fähre navire bateau barco nave fartøy fartyg 船 船名 船舶",
    "line": "line route service linie ligne línea linea rute linje 航路 航线",
    "operator": "operator company carrier agency reederei betreiber compagnie 运营公司 運航会社 会社 公司",
    "sailing": "sailing trip id no nr number voyage run fahrt 便 便名 班次",
    "note": "note notes remark remarks comment comments hinweis bemerkung remarques notas merknad 备注 備考",
    "volume": "volume passengers pax demand trips count people riders travellers fahrgäste 人数 客流",
    "fare": "fare price preis tarif",
    "from": "start start_time from_time earliest",
    "until": "until end end_time to_time latest bis",
}
_ROLES = {key(word): role for role, words in _WORDS.items() for word in words.split()}
_DEPARTING, _ARRIVING = set(_DEPARTS.split()), set(_ARRIVES.split())
_FILLER = {"name", "id", "no", "nr", "number", "of", "the", "at", "scheduled", "local", "h", "hh", "mm"}
_LITTLE = {"from", "at", "in", "time", "times"}
_CALL_MARK = "|".join(word for word in _DEPARTING | _ARRIVING if not word.isascii() and len(word) < 3)


def role_of(heading: str) -> str:
    """Empty for a heading that says nothing known, such as the name of a port."""
    if key(heading) in _ROLES:
        return _ROLES[key(heading)]
    if named_weekdays(heading):
        return "weekday"
    words = [word for word in key(re.sub(r"\(.*\)", "", heading)).split("_") if word not in _FILLER]
    roles = {_ROLES.get(word, "") for word in words}
    if len(roles) == 1:
        return roles.pop()
    if roles == {"departure", "arrival"} or (roles == {"arrival", "origin", "departure"}):
        return "arrival"
    if roles in ({"destination", "origin"}, {"arrival", "origin"}, {"arrival", "destination"}):
        return "destination"
    return "origin" if roles == {"departure", "origin"} else ""


def call_of(heading: str) -> tuple[str, str]:
    """The port that a grid's heading names, and "arrival", "departure" or nothing."""
    words = re.sub(rf"(?<=\w)({_CALL_MARK})$", r" \1", heading).split()
    bare = [key(word) for word in words]
    kind = "arrival" if _ARRIVING.intersection(bare[:1] + bare[-1:]) else ""
    kind = "departure" if _DEPARTING.intersection(bare) else kind
    marks = _ARRIVING if kind == "arrival" else _DEPARTING
    name = " ".join(w for w, b in zip(words, bare, strict=True) if not kind or b not in marks | _LITTLE)
    name = name.strip(" :,") if kind else name
    return name.title() if len(name) > 4 and (name.isupper() or name.islower()) and name[
        0
    ].isalpha() else name, kind
