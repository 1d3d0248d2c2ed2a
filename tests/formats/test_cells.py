from datetime import date

import pytest

from ferrydesk.formats import cells
from ferrydesk.formats.text import decode
from ferrydesk.formats.weekdays import named_weekdays


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("3,61", "", 3.61),
        ("1,234", ",", 1.234),
        ("1,234", ".", 1234),
        ("1.234", ",", 1234),
        ("0,125", "", 0.125),
        ("1.234,5", "", 1234.5),
        ("1,234,567", "", 1234567),
        ("1 200", "", 1200),
        ("€4.50", "", 4.5),
        ("−2", "", -2),
    ],
)
def test_numbers(text, mark, value):
    assert cells.number(text, mark) == value


@pytest.mark.parametrize("text", ["1,234", "1.234", "nan", "inf", "1e999", "1_0", "1,2,3", "12 boats"])
def test_what_is_no_number_or_could_be_two(text):
    with pytest.raises(ValueError, match=text):
        cells.number(text)


def test_bounds_settle_a_comma():
    assert cells.number("54,403", "", -90, 90) == 54.403


@pytest.mark.parametrize(
    "text", ["2026-07-25", "20260725", "25.7.2026", "25/07/2026", "7/25/2026", "25 July 2026", "Jul 25, 2026"]
)
def test_dates(text):
    assert cells.day(text) == date(2026, 7, 25)


@pytest.mark.parametrize(("text", "cause"), [("01/02/2026", "either number"), ("2026-02-30", "not a date")])
def test_dates_that_are_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        cells.day(text)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Monday to Friday", "01234"),
        ("Fri–Mon", "0456"),
        ("Sat & Sun only", "56"),
        ("daily except Tue", "023456"),
        ("not Sundays", "012345"),
        ("Mo-Fr, So", "012346"),
        ("月水木", "023"),
        ("土曜日", "5"),
        ("1010000", "02"),
        ("Mon to", ""),
        ("Monday in May", ""),
        ("except", ""),
    ],
)
def test_weekdays(text, days):
    assert named_weekdays(text) == tuple(map(int, days))


@pytest.mark.parametrize(
    ("names", "page"),
    [
        ("Möltenort,Mönkeberg", "cp1252"),
        ("Ærøskøbing,Søby", "cp1252"),
        ("Île d’Yeu – Fromentine", "cp1252"),
        ("Świnoujście,Kołobrzeg", "cp1250"),
        ("Korčula,Šibenik,Orebić", "cp1250"),
        ("Kadıköy,Beşiktaş", "cp1254"),
        ("Πειραιάς,Αίγινα,Πόρος", "cp1253"),
        ("Кронштадт,Ломоносов", "cp1251"),
        ("宇野,豊島家浦,フェリー", "cp932"),
        ("出发地,到达地,厦门", "gb18030"),
        ("淡水,八里,漁人碼頭", "cp950"),
        ("인천,백령도", "cp949"),
        ("Landeyjahöfn,Seyðisfjörður,Þorlákshöfn", "cp1252"),
    ],
)
def test_code_pages_from_a_few_names(names, page):
    text = f"from,to\n{names},07:00\n"
    assert decode(text.encode(page), "file") == (text, page)


def test_a_stray_byte_does_not_spoil_the_rest_of_a_unicode_file():
    data = "Möltenort,".encode() + "Søby".encode("cp1252")
    assert decode(data, "file") == ("Möltenort,Søby", "utf-8")
