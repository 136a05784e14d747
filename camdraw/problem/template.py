"""The commented file that a new problem starts from."""

from camdraw.problem.catalogue import Catalogue
from camdraw.problem.keys import Key
from camdraw.problem.model import Layer, build_problem, toml_value
from camdraw.problem.motion import split_motion
from camdraw.problem.quantities import own_unit
from camdraw.problem.words import listed


def describe(key: Key) -> str:
    """A key's help, with its unit or its choices."""
    unit = "" if key.kind == "length" else own_unit(key.kind)
    choices = f": {listed(key.choices, 'or')}" if key.choices else ""
    return key.help + choices + (f" ({unit})" if unit and unit not in key.help and unit != key.name else "")


def new_problem(catalogue: Catalogue, layer: Layer) -> str:
    """The text of a problem that holds the keys of `layer`, and examples for what else it needs."""
    typed, open_file = layer
    chosen = {catalogue.key(word, value).name: value for word, value in typed.items()}
    cam_name = catalogue.cam_key.read(chosen.get("cam", catalogue.cam_key.default), "mm", open_file)
    cam = next(each for each in catalogue.cams if each.name == cam_name)
    follower_name = catalogue.follower_key.read(chosen.get("follower", cam.default_follower), "mm", open_file)
    follower = next(each for each in catalogue.followers if each.name == follower_name)
    sections = catalogue.sections(cam, follower)
    taken = {catalogue.keys[name].group for name in chosen}
    values = {
        key.name: key.example
        for keys in sections.values()
        for key in keys
        if key.example is not None and key.group not in taken
    }
    values |= chosen | {"cam": cam.name, "follower": follower.name}
    build_problem([(values, open_file)], catalogue)
    lines = [
        "# A cam problem. Edit it, then run:  camdraw draw THIS_FILE -o sheet.pdf",
        "# A line that begins with # is switched off. Words and units go in quotes.",
    ]
    for heading, keys in sections.items():
        lines += ["", f"# --- {heading} ---"]
        for key in keys:
            lines += _lines(key, values, catalogue)
    return "\n".join(lines) + "\n"


def _lines(key: Key, values: dict[str, object], catalogue: Catalogue) -> list[str]:
    if key.kind == "motion":
        return [
            f"# {key.help}",
            "# SPAN: 120 (degrees), 1/3 turn, 0.05 s or 60..180. A bare dwell takes what is left of the turn.",
            f"# LAW: {listed((law.name for law in catalogue.laws), 'or')}.",
            "motion = [",
            *(f"    {toml_value(phrase)}," for phrase in split_motion(values[key.name])),
            "]",
        ]
    value = values.get(key.name, "" if key.default is None else key.default)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    bare = isinstance(value, str) and value.isdecimal() and value.isascii() and key.kind != "text"
    line = f"{key.name} = {int(str(value)) if bare else toml_value(value)}"
    return [f"{line if key.name in values else '# ' + line:<34} # {describe(key)}"]
