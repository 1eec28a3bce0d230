"""Each arithmetic's replies to a few requests, by which `check` tells what a port resembles."""

import json
import math

from retrohazard.conformance._machines import machine_reply
from retrohazard.conformance._protocol import ROUTINES
from support import OUTPUTS, ROOT
from variants import CORRECT

DECIMAL = CORRECT["decimal constants and an unchopped uniform"]
SAMPLE = 8


def arithmetics_file():
    lines = [line.split(" | ") for line in (OUTPUTS / "vectors.txt").read_text().splitlines()]
    recorded = {}
    for name, routine in ROUTINES.items():
        ports = {"double": CORRECT["double"], "single": CORRECT["single"]}
        if name in ("randu", "simulate"):
            ports["double, unchopped uniforms"] = DECIMAL
        elif name in ("moments", "truncated_normal"):
            ports["double, decimal constants"] = DECIMAL
        ports[routine.machine] = machine_reply
        requests = [
            request
            for request, expected, *_ in lines
            if request.split()[0] == name and not math.isnan(float(expected.split()[0]))
        ]
        # TCFDD's XLIM shows the root finder more than the arithmetic, so only THAT is kept.
        kept = 1 if name == "tcfdd" else SAMPLE
        recorded[name] = {
            label: {request: port(request)[:kept] for request in requests[:SAMPLE]}
            for label, port in ports.items()
        }
    text = json.dumps(recorded).replace("}, ", "},\n") + "\n"
    yield ROOT / "python" / "retrohazard" / "conformance" / "arithmetics.json", text
