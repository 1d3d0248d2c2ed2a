"""Which code page a file that is not Unicode was saved in.

A timetable is nearly all digits, with a few names. That is too little for charset-normalizer to tell the
usual code pages apart, so each is first judged by whether its letters make up one language's writing.
"""

import re
from collections import Counter
from itertools import islice

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
}
_WESTERN = ("äöüßé", "åäöé", "æøåé", "àâçéèêëîïôùûœ", "áéíñóúü", "áâãàçéêíóôõú", "àèéìòù", "áðéíóúýþæöø")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "čćđšž", "áčďéěíňóřšťúůýž", "áéíóöőúüű", "ăâîşţ"),
    "cp1254": ("çğıöşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_SCRIPTS = {
    "cp1251": "[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+",
    "cp1253": "[Α-ΩΆ-Ώ]?(?:(?![ά-ήίόύώ].*[ά-ήίόύώ])[α-ρσ-ωά-ίϊ-ώ])*ς?|[Α-Ω]+",
}
_CONVINCING = 0.7
_PUNCTUATION = "–—‘’“”„«»…•·°€£¥§†‡½×®©™\u00a0"
_COMMON_CHARACTERS = {
    "cp932": ("shift_jis", b"\x98\x72"),
    "gb18030": ("gb2312", b"\xd7\xfa"),
    "cp950": ("big5", b"\xc6\x7e"),
}
_USUAL_KOREAN_ENDINGS = (0, 1, 4, 8, 16, 17, 19, 21)


def _latin_fit(text: str, alphabets: tuple[str, ...]) -> float:
    letters = Counter(re.sub(rf"[\x00-\x7f{_PUNCTUATION}]", "", text.replace("İ", "ı")).lower())
    inside_words = len(re.findall(r"[A-Za-z][–—“”„…•€£¥§†‡½×®©™°][a-z]|[a-z][À-ÞŠŽŒþ]", text))
    total = letters.total() + inside_words
    return max(sum(letters[letter] for letter in alphabet) for alphabet in alphabets) / total if total else 1


def _script_fit(text: str, word: str) -> float:
    words = re.findall(r"[^\x00-\x7f]+", re.sub(f"[{_PUNCTUATION}]", " ", text))
    return sum(bool(re.fullmatch(word, found)) for found in words) / max(1, len(words))


def _common(character: str, page: str) -> bool:
    """Text in the wrong code page is full of rare characters, which the older, smaller sets put last."""
    if page == "cp949":
        return "가" <= character <= "힣" and (ord(character) - ord("가")) % 28 in _USUAL_KOREAN_ENDINGS
    basic, last = _COMMON_CHARACTERS[page]
    return "ぁ" <= character <= "鿿" and b"" < character.encode(basic, "ignore") <= last


def _asian_fit(text: str, page: str) -> float:
    found = [character for character in text if not character.isascii()]
    return sum(_common(character, page) for character in found) / max(1, len(found))


def guess_code_page(data: bytes) -> str:
    """The likeliest. It is a guess, and the user is to be told so."""
    words = (word for word in dict.fromkeys(re.split(rb"[\x00-\x3f]+", data)) if not word.isascii())
    sample = b" ".join(islice(words, 500))[:20_000]
    latin = len(re.findall(rb"[A-Za-z]", sample)) > len(re.findall(rb"[\x80-\xff]", sample))
    fits = {}
    for page in (*_ALPHABETS,) if latin else ("cp949", *_COMMON_CHARACTERS, *_SCRIPTS, *_ALPHABETS):
        text = sample.decode(page, "replace")
        if "\ufffd" in text[:-1]:
            continue
        if page in _ALPHABETS:
            fits[page] = _latin_fit(text, _ALPHABETS[page])
        elif page in _SCRIPTS:
            fits[page] = _script_fit(text, _SCRIPTS[page])
        else:
            fits[page] = _asian_fit(text, page)
    best = max(fits, key=fits.__getitem__, default="cp1252")
    if latin or fits.get(best, 0) >= _CONVINCING:
        return best
    import charset_normalizer

    found = charset_normalizer.from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return found.encoding if found else best
