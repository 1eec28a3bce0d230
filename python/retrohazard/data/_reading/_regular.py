"""Finding all the cells of a regular text file at once."""

import re

import numpy as np
from numpy.typing import NDArray

from ._column import Column, Indices, in_threads

Codes = NDArray[np.uint8]

_BLOCK = 2**19
_MOST_PADDING = 40
_ODD_SPACE = re.compile(r"[^\S \t\r\n]")
_LF, _CR, _SPACE, _QUOTE = b'\n\r "'


def count(codes: Codes, code: int) -> int:
    """`bytes.count`, several times faster."""
    blocks = (codes[i : i + _BLOCK] for i in range(0, codes.size, _BLOCK))
    return sum(int(np.count_nonzero(block == code)) for block in blocks)


def regular_columns(content: bytes, start: int, delimiter: str, width: int) -> list[Column] | None:
    """The columns from byte `start` on, if every line has `width` cells, quoted plainly or not."""

    def has(text: bytes) -> bool:
        return content.find(text, start) >= 0

    end = len(content)
    while end > start and content[end - 1] in (_LF, _CR):
        end -= 1
    codes = np.frombuffer(content, np.uint8)
    body = codes[start:end]

    def breaks(first: int) -> Indices:
        block = codes[first : min(first + _BLOCK, end)]
        return (np.flatnonzero((block == _LF) | (block == ord(delimiter))) + first).astype(np.int32)

    inner = in_threads(breaks, range(start, end, _BLOCK))
    edges = np.concatenate([[start - 1], *inner, [end]], dtype=np.int32)
    n_lines = count(body, _LF) + 1
    if edges.size - 1 != n_lines * width or (codes[edges[width:-1:width]] != _LF).any():
        return None
    spans = [(edges[j:-1:width] + 1, edges[j + 1 :: width].copy()) for j in range(width)]
    if has(b"\r"):
        ends = spans[-1][1]
        ends[:-1] -= (crlf := codes[ends[:-1] - 1] == _CR)
        if np.count_nonzero(crlf) != count(body, _CR):
            return None
    if delimiter == " " and (has(b" +") or any((s == e).any() for s, e in spans)):
        return None
    if has(b'"') and 2 * sum(_unquote(codes, *span) for span in spans) != count(body, _QUOTE):
        return None
    if body.max(initial=0) > 127 and _ODD_SPACE.search(content[start:].decode()):
        return None
    padded = has(b" ") or (delimiter != "\t" and has(b"\t"))
    if padded and not all(_trim(codes, *span) for span in spans):
        return None
    return [Column(content, *span, np.zeros(n_lines, dtype=bool)) for span in spans]


def _unquote(codes: Codes, starts: Indices, ends: Indices) -> int:
    """Step inside each pair of quotes, and return how many there were."""
    quoted = (codes.take(starts, mode="clip") == _QUOTE) & (codes[ends - 1] == _QUOTE)
    quoted &= ends - starts > 1
    starts += quoted
    ends -= quoted
    return int(np.count_nonzero(quoted))


def _trim(codes: Codes, starts: Indices, ends: Indices) -> bool:
    """Step past white space at both ends, and return whether that was all of it."""
    for edge, inner, step in ((starts, 0, 1), (ends, -1, -1)):
        rows = np.flatnonzero(codes.take(edge + inner, mode="clip") <= _SPACE)
        for _ in range(_MOST_PADDING):
            rows = rows[starts[rows] < ends[rows]]
            rows = rows[codes[edge[rows] + inner] <= _SPACE]
            edge[rows] += step
        if rows.size:
            return False
    return True
