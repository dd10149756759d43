"""A scene as an image, for web pages and learning platforms."""

import re
from functools import lru_cache

from exogen.document.measure import CM_PER_POINT
from exogen.document.scene import Scene
from exogen.document.source import Fallback
from exogen.document.typst_engine import run_typst, typst_can_set
from exogen.document.typst_writer import SCENE_MARGIN, scene_source

_PIXELS_A_POINT = 1.5
_SPARE_DIGITS = re.compile(rb"(\.\d{3})\d+")
_DEFAULTS = re.compile(
    rb' (fill-rule="nonzero"|stroke-miterlimit="4"|x="0" y="0"|xmlns:h5="[^"]*")'
)
_GLYPH_NAME = re.compile(rb'(?<=["#]g)([0-9A-F]{10})[0-9A-F]+')


def _source(scene: Scene) -> str:
    return Fallback(typst_can_set).for_text(scene_source(scene))


@lru_cache(maxsize=256)
def to_svg(scene: Scene) -> bytes:
    """Its labels are outlines, so it needs no font."""
    svg = _DEFAULTS.sub(b"", run_typst(_source(scene), format="svg"))
    return _GLYPH_NAME.sub(rb"\1", _SPARE_DIGITS.sub(rb"\1", svg))


@lru_cache(maxsize=256)
def to_png(scene: Scene, ppi: int = 144) -> bytes:
    return run_typst(_source(scene), format="png", ppi=ppi)


def size_in_pixels(scene: Scene) -> tuple[int, int]:
    """For a web page, where labels then stand to the text as they do on paper."""
    width, height = (
        round(_PIXELS_A_POINT * (side / CM_PER_POINT + 2 * SCENE_MARGIN))
        for side in (scene.width, scene.height)
    )
    return width, height
