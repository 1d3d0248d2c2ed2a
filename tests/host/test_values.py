from typing import Annotated, Literal

import pytest
from msgspec.structs import replace

from ferrydesk.api import About, Clock, InputError, Numbers, PairValues, Parameters, PortList
from ferrydesk.host.parameters import describe
from ferrydesk.host.values import read_values, saved_values, write_value
from tests.builders import islands


class Settings(Parameters):
    fleet: Annotated[int | None, About("Vessels", minimum=1, maximum=50)] = None
    share: Annotated[float, About("Share")] = 0.5
    crew_change: Annotated[bool, About("Crew change")] = True
    least: Annotated[Literal["none", "by-size"], About("Least")] = "by-size"
    opens: Annotated[Clock, About("Opens")] = 18000
    sizes: Annotated[Numbers, About("Sizes")] = ()
    ports: Annotated[PortList, About("Ports")] = ()
    pairs: Annotated[PairValues, About("Pairs")] = ()


def test_text_becomes_typed_values_and_is_written_back():
    given = {"fleet": "12", "crew-change": "off", "least": "None", "opens": "6:30", "sizes": "1, 2.5"}
    given |= {"ports": "A,brack", "pairs": "A:Corran=2"}
    expected = Settings(12, 0.5, False, "none", 23400, (1, 2.5), ("A", "B"), (("A", "C", 2),))
    assert read_values(Settings, given, islands()) == expected
    for values in (expected, Settings()):
        written = {each.name: write_value(each, getattr(values, each.name)) for each in describe(Settings)}
        assert read_values(Settings, written, islands()) == values


def test_every_bad_value_is_named_at_once():
    given = {
        "flet": "1",
        "fleet": "0",
        "share": "nan",
        "least": "all",
        "ports": "Z",
        "pairs": "A=2",
        "opens": "x",
    }
    with pytest.raises(InputError) as caught:
        read_values(Settings, given, islands())
    assert str(caught.value).splitlines() == [
        "There is no parameter “flet”. Did you mean fleet?",
        "Vessels (fleet): It must be at least 1, not 0.",
        "Share (share): “nan” is not a number.",
        "Least (least): It must be one of none, by-size, not “all”.",
        "Ports (ports): The project has no port “Z”.",
        "Pairs (pairs): Write it like A:B=2,C:D=4.",
        "Opens (opens): “x” is not a time. Write it like 07:15, 7:15 pm or 25:10.",
    ]


def test_saved_values_that_no_longer_fit_are_dropped():
    made = replace(
        islands(), parameters={"m": {"fleet": 3, "gone": 1, "ports": ["Z"], "pairs": [["A", "B", 1]]}}
    )
    assert saved_values("m", Settings, made) == {"fleet": 3, "pairs": (("A", "B", 1),)}


def test_a_declaration_without_a_label_is_refused():
    class Bare(Parameters):
        fleet: int = 1

    with pytest.raises(TypeError, match="fleet needs"):
        describe(Bare)
