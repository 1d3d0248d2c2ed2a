from ferrydesk.model.words import counted, listed


def test_counts():
    assert [counted(number, "boat") for number in (0, 1, 1.0, 2.54, 1425)] == [
        "0 boats",
        "1 boat",
        "1 boat",
        "2.5 boats",
        "1,425 boats",
    ]
    assert counted(2, "ferry", "ferries") == "2 ferries"


def test_lists():
    assert [listed("ABCDE"[:size], 3) for size in (0, 1, 2, 3, 5)] == [
        "",
        "A",
        "A and B",
        "A, B and C",
        "A, B, C and 2 more",
    ]
