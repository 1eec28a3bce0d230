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


def regular_columns(
    content: bytes, start: int, delimiter: str, width: int
) -> tuple[list[Column], Indices] | None:
    """The columns from byte `start` on, and each row's line from 0.

    None unless every line is empty or has `width` cells, with no delimiter inside quotes.
    """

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
    starts, ends = edges[:-1] + 1, edges[1:]
    lines = np.arange(count(body, _LF) + 1)
    if ends.size != lines.size * width:  # perhaps some lines are empty
        last = np.append(codes[ends[:-1]] == _LF, True)
        empty = last & np.append(True, last[:-1])
        empty[empty] = ends[empty] - starts[empty] == (codes[ends[empty] - 1] == _CR)
        starts, ends, lines = starts[~empty], ends[~empty], lines[~empty[last]]
    if ends.size != lines.size * width or (codes[ends[width - 1 : -1 : width]] != _LF).any():
        return None
    spans = [(starts[j::width].copy(), ends[j::width].copy()) for j in range(width)]
    if has(b"\r"):
        crlf = edges[1:-1][codes[edges[1:-1] - 1] == _CR]
        if crlf.size != count(body, _CR) or (codes[crlf] != _LF).any():
            return None
        spans[-1][1][:] -= codes[spans[-1][1] - 1] == _CR
    if delimiter == " " and (has(b" +") or has(b"\t") or any((s == e).any() for s, e in spans)):
        return None
    if has(b'"') and 2 * sum(_unquote(codes, *span) for span in spans) != count(body, _QUOTE):
        return None
    if body.max(initial=0) > 127 and _ODD_SPACE.search(content[start:].decode()):
        return None
    padded = has(b" ") or (delimiter != "\t" and has(b"\t"))
    if padded and not all(_trim(codes, *span) for span in spans):
        return None
    return [Column(content, *span, np.zeros(lines.size, dtype=bool)) for span in spans], lines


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
