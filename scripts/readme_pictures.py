"""Redraws the README's two pictures from its own example. Needs `pdftoppm`."""

import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import exogen

ROOT = Path(__file__).parents[1]

if __name__ == "__main__":
    example = re.findall(
        r"```yaml\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.S
    )
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "propped.yaml").write_text(example[0], encoding="utf-8")
        exogen.build(folder / "propped.yaml", variants=2, seed=1, output=folder / "td")
        for kind in ("sheet", "solution"):
            pdf, picture = folder / "td" / f"{kind}s" / "v001.pdf", ROOT / "docs" / "images" / kind
            subprocess.run(
                ["pdftoppm", "-png", "-r", "90", "-singlefile", pdf, picture], check=True
            )
