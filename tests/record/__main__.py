from itertools import chain

from support import ROOT

from . import outputs, pages

for path, text in chain(outputs.deck_outputs(), outputs.ledger_values(), pages.pages()):
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")
        print("wrote", path.relative_to(ROOT))
