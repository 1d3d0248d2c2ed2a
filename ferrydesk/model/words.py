"""Pieces of sentences."""

from collections.abc import Iterable, Sequence


def counted(number: float, noun: str, plural: str = "") -> str:
    """1 sailing, 1,425 sailings, 2.5 passengers."""
    text = f"{number:,.1f}".removesuffix(".0")
    return f"{text} {noun if text == '1' else plural or noun + 's'}"


def joined(items: Sequence[str], word: str = "and") -> str:
    """A, B and C."""
    return f" {word} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def listed(names: Iterable[str], most: int = 5) -> str:
    """A, B and C or, beyond `most` names, A, B and 3 more."""
    shown = list(names)
    if len(shown) > most:
        shown[most:] = [f"{len(shown) - most:,} more"]
    return joined(shown)
