"""Running a port as a program, within a time limit, and then ending what it has started."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Sequence
from typing import IO, NamedTuple

from .._core import signals
from .._core.errors import InputError
from ._killing import kill

MAX_OUTPUT = 2**22  # bytes; a right reply to every vector is about 100,000
_KEPT_OF_STDERR = 2000


class PortError(InputError):
    """A port could not be run, or did not keep to the protocol.

    Attributes
    ----------
    stderr : str
        The end of what the port wrote to its standard error.
    """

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
        self.join(1)  # only a child that `kill` could not end can keep the pipe open
        return bytes(self.kept).decode("utf-8-sig", "replace")


def run(command: Sequence[str], requests: Sequence[str], timeout: float) -> Transcript:
    """Start the command without a shell, give it the requests, and collect what it writes."""
    finished = threading.Event()

    def wait() -> None:
        process.wait()
        finished.set()

    with contextlib.ExitStack() as at_the_end:
        with signals.put_off():
            process = _start(command, requests)
            at_the_end.callback(kill, process)
        assert process.stdout is not None
        assert process.stderr is not None
        stdout = _Reader(process.stdout, 2 * MAX_OUTPUT, MAX_OUTPUT, finished)
        stderr = _Reader(process.stderr, _KEPT_OF_STDERR, 64 * MAX_OUTPUT, finished)
        threading.Thread(target=wait, daemon=True).start()
        in_time = finished.wait(timeout)
    lines, errors = stdout.text().split("\n"), stderr.text()
    if not lines[-1]:
        lines.pop()
    if process.returncode > 0 and not lines:
        # With these two statuses, env, timeout or a shell says that it could not start another.
        for name in command if process.returncode in (126, 127) else command[:1]:
            if fault := _fault_of_script(name):
                error = PortError(f"cannot start {name!r}: {fault}")
                error.stderr = errors
                raise error
    trouble = _crash(process.returncode)
    if stdout.flooded or stderr.flooded:
        stream, reader = ("output", stdout) if stdout.flooded else ("error", stderr)
        trouble = f"flooded its standard {stream} with over {reader.limit:,} bytes, and was stopped"
    elif not in_time:
        trouble = f"was still running at the time limit of {timeout:g} s, and was stopped"
    return Transcript(lines, errors, trouble)


def _start(command: Sequence[str], requests: Sequence[str]) -> subprocess.Popen[bytes]:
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
            raise PortError(f"cannot start {command[0]!r}: {_cause(command[0], error)}") from None


def _cause(name: str, error: OSError | ValueError) -> str:
    """Why a program did not start. The system says "No such file" of its interpreter too."""
    if not isinstance(error, OSError):
        return str(error)
    why = error.strerror or str(error)
    if fault := _fault_of_script(name):
        return fault
    if error.errno == errno.ENOEXEC:
        return f"{why}; it must be a program for this machine, or a script that starts with #!"
    if error.errno == errno.ENOENT:
        if shutil.which(name):
            return "the file is there, but a loader or interpreter that it needs is not"
        if os.path.isfile(name) and os.sep not in name:
            return f"{why}; for the file in this folder, write .{os.sep}{name}"
        if " " in name:
            return (
                f"{why}; no shell is used, so give the program and each argument as separate words"
            )
    return why


def _fault_of_script(name: str) -> str | None:
    """What is wrong with the #! line of the program of this name, if it has one."""
    try:
        if not (path := shutil.which(name)) or not os.path.isfile(path):
            return None
        with open(path, "rb") as file:
            line = file.readline(256)
    except OSError:
        return None
    if not line.startswith(b"#!"):
        return None
    if line.endswith(b"\r\n"):
        return "its #! line has a Windows line end (CRLF); save the script with Unix line ends (LF)"
    words = [word.decode(errors="replace") for word in line[2:].split()]
    if len(words) == 2 and words[0].endswith("/env") and not words[1].startswith("-"):
        needed = words  # env looks for the second on the PATH
    else:
        needed = words[:1]
    for program in needed:
        if not shutil.which(program):
            return f"its #! line names {program!r}, which is missing or cannot be run"
    return None


def _crash(status: int) -> str | None:
    if status < 0:
        return f"crashed with signal {-status} ({signal.strsignal(-status)})"
    return f"crashed, or gave up, with exit status {status}" if status else None
