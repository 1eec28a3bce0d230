"""The recorded outputs. They guard against drift, and prove nothing else."""

import json
import warnings

from retrohazard import ledger, legacy
from support import ARITHMETICS, OUTPUTS


def deck_outputs(engine="fortran"):
    for deck in sorted(OUTPUTS.glob("decks/*.deck")):
        program = deck.stem.rpartition("-")[0]
        if program == "tcfdd":
            runs = {f".{kind}.out": {"arithmetic": kind} for kind in ARITHMETICS}
            runs[".ibm7094.frank.out"] = {"arithmetic": "ibm7094", "root_finder": "frank"}
        else:
            runs = {".out": {}, ".ibm360.out": {"arithmetic": "ibm360"}}
        for suffix, options in runs.items():
            with warnings.catch_warnings(action="ignore", category=legacy.LegacyWarning):
                out = legacy.run_deck(program, deck.read_text(), engine=engine, **options)
            yield deck.with_suffix(suffix), f"{out}\n"


def ledger_values():
    lines = []
    for entry in ledger.reproduce().entries:
        values = {"legacy": entry.computed["fortran"], "modern": entry.computed["modern"]}
        values["machine"] = entry.machine_value
        kept = {kind: float(f"{v:.10g}") for kind, v in values.items() if v is not None}
        lines.append(f'"{entry.id}": {json.dumps(kept)}')
    yield OUTPUTS / "recorded.json", "{\n" + ",\n".join(lines) + "\n}\n"
