"""Lettering as outlines, which look the same whatever fonts a machine has."""

import functools
from collections.abc import Iterator
from typing import Any

from camdraw.sheet import font
from camdraw.sheet.page import Text


@functools.cache
def _glyph_set(bold: bool) -> Any:
    return font.font().getGlyphSet(location={"wght": 700} if bold else None)


@functools.cache
def outline(character: str, bold: bool) -> str:
    """Path data in font units, y up."""
    from fontTools.pens.svgPathPen import SVGPathPen

    pen = SVGPathPen(_glyph_set(bold), ntos=lambda value: str(round(value)))
    _glyph_set(bold)[font.glyph_names()[ord(character)]].draw(pen)
    return str(pen.getCommands())


def set_glyphs(text: Text) -> Iterator[tuple[str, float]]:
    """Each visible character, with its x from the text's anchor in font units."""
    x = -font.width(text.text, font.EM, text.bold) * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    for character in text.text:
        if outline(character, text.bold):
            yield character, x
        x += font.width(character, font.EM, text.bold)
