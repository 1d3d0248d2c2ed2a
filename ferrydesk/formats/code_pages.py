"""Which Windows code page a file that is not Unicode was saved in."""

from charset_normalizer import from_bytes


def guess_code_page(data: bytes) -> str:
    best = from_bytes(data[:200_000]).best()
    return best.encoding if best else "cp1252"
