from itertools import chain

from retrohazard import comparison
from retrohazard._core.style import detached, rendered
from retrohazard.report import figures
from support import ROOT

from . import arithmetics, outputs, pages, vectors

for path, text in chain(
    outputs.deck_outputs(),
    outputs.ledger_values(),
    vectors.vector_files(),
    arithmetics.arithmetics_file(),
    pages.pages(),
):
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")
        print("wrote", path.relative_to(ROOT))

pictures = {
    "coverage": figures.tcfdd_coverage(comparison.tcfdd_map(), detached(4.6, 3.2)),
    "aux-probability": figures.aux_probability(30, detached(5.2, 2.2)),
}
for name, ax in pictures.items():
    (ROOT / "docs" / f"{name}.png").write_bytes(rendered(ax, "png"))
