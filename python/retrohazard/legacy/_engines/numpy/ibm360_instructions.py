"""The System/360's instructions and library routines by name, so that each can be checked alone."""

from collections.abc import Callable

import numpy as np

from ..contract import Bits, Computed, Instruction
from .ibm360_library import dexp, dlog, dsqrt
from .ibm360_word import SHORT, Job, Word, add, divide, halve, multiply, subtract

_ON_WORDS: dict[Instruction, Callable[[Word, Word], Word]] = {
    "AD": add,
    "SD": subtract,
    "MD": multiply,
    "DD": divide,
    "AE": lambda x, y: add(x.top_half(), y.top_half(), SHORT),
    "SE": lambda x, y: subtract(x.top_half(), y.top_half(), SHORT),
    "ME": lambda x, y: multiply(x.top_half(), y.top_half()),
    "DE": lambda x, y: divide(x.top_half(), y.top_half(), SHORT),
    "HDR": lambda x, _: halve(x),
    "DEXP": lambda x, _: dexp(x),
    "DLOG": lambda x, _: dlog(x),
    "DSQRT": lambda x, _: dsqrt(x),
}
_ON_INTEGERS: dict[Instruction, Callable[[int], Word]] = {
    "DFLOAT": Word.of,
    "FLOAT": lambda integer: Word.of(integer).top_half(),
}


def execute(instruction: Instruction, x: Bits, y: Bits) -> Computed:
    """One instruction on each x and y. Those with one operand ignore y."""
    with Job() as job:
        if instruction in _ON_INTEGERS:
            words = map(_ON_INTEGERS[instruction], x.astype(np.int32).ravel().tolist())
        else:
            words = map(_ON_WORDS[instruction], _words(x), _words(y))
        bits = np.array([word.bits() for word in words], dtype=np.uint64)
    return Computed(bits.reshape(x.shape), job.overflows)


def _words(bits: Bits) -> list[Word]:
    return [Word.from_bits(word) for word in bits.ravel().tolist()]
