"""The design-file reference."""

import re
import subprocess
import sys
from pathlib import Path

from virya_cad import calculate, load_design
from virya_cad.design.fields import Auto, Section, key
from virya_cad.design.reference import reference
from virya_cad.design.schema import SECTIONS

ROOT = Path(__file__).parents[2]


def test_the_page_is_current():
    command = [sys.executable, "-m", "virya_cad.design.reference"]
    written = subprocess.run(command, capture_output=True, check=True, cwd=ROOT).stdout.decode()
    assert (ROOT / "docs" / "design-file.md").read_text("utf-8") == written, "run `make docs`"


def test_every_key_has_a_meaning_under_its_own_section():
    pieces = re.split(r"^## `\[(\w+)\]`$", reference(), flags=re.MULTILINE)
    texts = dict(zip(pieces[1::2], pieces[2::2], strict=True))
    assert list(texts) == list(SECTIONS)
    for name, models in SECTIONS.items():
        for field in {field for model in models for field in model.model_fields} - {"kind"}:
            assert re.search(rf"^\| `{field}` \| \S", texts[name], re.MULTILINE), f"{name}.{field}"


def test_a_new_section_is_found_unaided(monkeypatch):
    class Brake(Section):
        """Stops the rotor."""

        drum_mm: float = key("Of the drum", within=(50, 400))
        lever_mm: Auto = key("Auto: two drums", None, within=(10, 900))
        shoes: int = key("How many", 2, within=(1, 4), why="as on a bicycle")

    monkeypatch.setitem(SECTIONS, "brake", (Brake,))
    assert reference().endswith(
        "## `[brake]`\n\nStops the rotor.\n\n| Key | Meaning | Accepts | Default |\n| --- | --- | --- | --- |\n"
        "| `drum_mm` | Of the drum | a number from 50 to 400 | required |\n"
        '| `lever_mm` | Auto: two drums | a number from 10 to 900, or "auto" | `"auto"` |\n'
        "| `shoes` | How many | a whole number from 1 to 4 | `2` (as on a bicycle) |\n"
    )


def test_the_examples_make_a_windmill(tmp_path):
    path = tmp_path / "hilltop.toml"
    path.write_text("\n".join(re.findall(r"```toml\n(.*?)```", reference(), re.DOTALL)), "utf-8")
    calculation = calculate(load_design(path))
    assert (calculation.design.name, calculation.rotor.diameter_m, calculation.rotor.blades) == ("Hilltop 3.0", 3, 4)
    assert calculation.design.sources["blade.width_mm"].kind == "assumed"
