"""Remake every picture of the gallery, and its README:  python gallery/make.py"""

import tempfile
from pathlib import Path

from PIL import Image

import camdraw
from camdraw.output.video import reduced

GALLERY = Path(__file__).parent
WIDTH = 1500


def shrink(sheet: camdraw.Sheet, picture: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        sheet.save(Path(folder, "full.png"))
        with Image.open(Path(folder, "full.png")) as full:
            small = full.convert("RGB")
    small.thumbnail((WIDTH, WIDTH), Image.Resampling.LANCZOS)
    reduced(small).save(picture, optimize=True)


def main() -> None:
    lines = [
        "# Gallery",
        "",
        "Each sheet is drawn from the problem file above it. `python gallery/make.py` remakes them all.",
    ]
    for path in sorted(GALLERY.glob("*.toml"), key=lambda path: (path.stem != "valve", path.stem)):
        problem = camdraw.load(path)
        shrink(camdraw.draw(problem), path.with_suffix(".png"))
        lines += [
            "",
            f"## {problem['title']}",
            "",
            f"[{path.name}]({path.name})",
            "",
            f"![{problem['title']}]({path.stem}.png)",
        ]
    camdraw.animate(camdraw.load(GALLERY / "valve.toml")).save(GALLERY / "valve-steps.svg", frames=72)
    (GALLERY / "README.md").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
