"""A scene as an image, for web pages and learning platforms."""

from functools import lru_cache

from exogen.document.scene import Scene
from exogen.document.source import Fallback
from exogen.document.typst_engine import run_typst, typst_can_set
from exogen.document.typst_writer import scene_source


def _source(scene: Scene) -> str:
    return Fallback(typst_can_set).for_text(scene_source(scene))


@lru_cache(maxsize=256)
def to_svg(scene: Scene) -> bytes:
    """Its labels are outlines, so it needs no font."""
    return run_typst(_source(scene), format="svg")


@lru_cache(maxsize=256)
def to_png(scene: Scene, ppi: int = 144) -> bytes:
    return run_typst(_source(scene), format="png", ppi=ppi)
