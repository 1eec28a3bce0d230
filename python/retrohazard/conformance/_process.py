"""Running a port as a program, so that nothing it does can hang us or outlive us."""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from typing import IO, NamedTuple

from .._core.errors import InputError

MAX_OUTPUT = 2**22  # bytes; a right reply to every vector is about 40,000
_KEPT_OF_STDERR = 2000


class PortError(InputError):
    """A port could not be run, or did not keep to the protocol. `stderr` has the end of its own."""

    stderr: str = ""


class Transcript(NamedTuple):
    """What a port wrote, and what was wrong with the way that it ended."""

    lines: list[str]
    stderr: str
    trouble: str | None


class _Reader(threading.Thread):
    """Empties a pipe. It keeps the last `keep` bytes, and past `limit` bytes it sets `finished`."""

    def __init__(self, pipe: IO[bytes], keep: int, limit: float, finished: threading.Event) -> None:
        super().__init__(daemon=True)
        self.pipe, self.keep, self.limit, self.finished = pipe, keep, limit, finished
        self.kept, self.total = bytearray(), 0
        self.start()

    def run(self) -> None:
        with self.pipe:
            while self.total <= self.limit and (chunk := self.pipe.read(2**16)):
                self.total += len(chunk)
                self.kept += chunk
                del self.kept[: -self.keep]
        if self.flooded:
            self.finished.set()

    @property
    def flooded(self) -> bool:
        return self.total > self.limit

    def text(self) -> str:
        self.join(1)  # only a child that has left the port's process group can keep the pipe open
        return bytes(self.kept).decode("utf-8-sig", "replace")


def run(command: Sequence[str], requests: Sequence[str], timeout: float) -> Transcript:
    """Start the command without a shell, give it the requests, and collect what it writes."""
    process = _start(command, requests)
    assert process.stdout is not None
    assert process.stderr is not None
    finished = threading.Event()

    def wait() -> None:
        process.wait()
        finished.set()

    try:
        stdout = _Reader(process.stdout, 2 * MAX_OUTPUT, MAX_OUTPUT, finished)
        stderr = _Reader(process.stderr, _KEPT_OF_STDERR, 64 * MAX_OUTPUT, finished)
        threading.Thread(target=wait, daemon=True).start()
        in_time = finished.wait(timeout)
    finally:
        _kill(process)
    lines, errors = stdout.text().split("\n"), stderr.text()
    if not lines[-1]:
        lines.pop()
    trouble = _crash(process.returncode)
    if stdout.flooded or stderr.flooded:
        stream, reader = ("output", stdout) if stdout.flooded else ("error", stderr)
        trouble = f"flooded its standard {stream} with over {reader.limit:,} bytes, and was stopped"
    elif not in_time:
        trouble = f"was still running at the time limit of {timeout:g} s, and was stopped"
    return Transcript(lines, errors, trouble)


def _start(command: Sequence[str], requests: Sequence[str]) -> "subprocess.Popen[bytes]":
    # A file serves as standard input, so that a port which never reads cannot block a writer.
    with tempfile.TemporaryFile() as source:
        source.write("".join(f"{request}\n" for request in requests).encode())
        source.seek(0)
        try:
            return subprocess.Popen(
                command,
                bufsize=0,
                stdin=source,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            name, why = command[0], getattr(error, "strerror", None) or error
            here = (
                isinstance(error, FileNotFoundError) and os.path.isfile(name) and os.sep not in name
            )
            hint = f"; for the file in this folder, write .{os.sep}{name}" if here else ""
            if isinstance(error, FileNotFoundError) and " " in name and not here:
                hint = "; no shell is used, so give the program and each argument as separate words"
            raise PortError(f"cannot start {name!r}: {why}{hint}") from None


def _kill(process: "subprocess.Popen[bytes]") -> None:
    """End the port, and whatever it has started."""
    with contextlib.suppress(ProcessLookupError, PermissionError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def _crash(status: int) -> str | None:
    if status < 0:
        return f"crashed with signal {-status} ({signal.strsignal(-status)})"
    return f"crashed, or gave up, with exit status {status}" if status else None
