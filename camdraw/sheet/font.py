"""Measuring text in Arimo, which has the widths of Arial and Liberation Sans."""

import functools
import unicodedata
from pathlib import Path
from typing import Any

FAMILY = "Arimo, Arial, 'Liberation Sans', Helvetica, sans-serif"
EM = 2048


def font_file() -> Path:
    import fontpkg_arimo

    return Path(fontpkg_arimo.ROOT) / "files" / "Arimo[wght].ttf"


@functools.cache
def font() -> Any:
    import io

    from fontTools.ttLib import TTFont

    return TTFont(io.BytesIO(font_file().read_bytes()), lazy=True)


@functools.cache
def glyph_names() -> dict[int, str]:
    return dict(font().getBestCmap())


@functools.cache
def _advance(character: str, bold: bool) -> float:
    name = glyph_names().get(ord(character))
    if name is None:  # a generous guess at the reader's own font
        return 0.0 if unicodedata.category(character) in ("Mn", "Cf") else 1.05 if ord(character) < 0x1F000 else 1.3
    advance = font()["hmtx"][name][0]
    if bold:
        # Bold is the end of the weight axis, so its width is the regular one plus the whole delta.
        table = font()["HVAR"].table
        index = table.AdvWidthMap.mapping[name] if table.AdvWidthMap else font().getGlyphID(name)
        advance += sum(table.VarStore.VarData[index >> 16].Item[index & 0xFFFF])
    return float(advance / EM)


@functools.lru_cache(maxsize=8192)
def _ems(text: str, bold: bool) -> float:
    return sum(_advance(character, bold) for character in text)


def width(text: str, size: float, bold: bool = False) -> float:
    return _ems(text, bold) * size


def can_outline(text: str) -> bool:
    """Whether Arimo's glyphs, set left to right, spell the text."""
    names = glyph_names()
    return all(ord(c) in names and unicodedata.bidirectional(c) not in ("R", "AL") for c in text)


def wrap(text: str, limit: float, size: float, bold: bool = False) -> list[str]:
    """Lines no wider than `limit`; a word that is too long by itself is broken."""
    lines: list[str] = []
    room, space, left = limit / size, _ems(" ", bold), 0.0
    for word in text.split():
        needed = _ems(word, bold)
        if lines and space + needed <= left:
            lines[-1] += " " + word
            left -= space + needed
            continue
        while needed > room and len(word) > 1:
            count = max(1, sum(_ems(word[: n + 1], bold) <= room for n in range(len(word) - 1)))
            lines.append(word[:count])
            word = word[count:]
            needed = _ems(word, bold)
        lines.append(word)
        left = room - needed
    return lines
