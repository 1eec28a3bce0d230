"""Ending a port, and the processes that it has started."""

import contextlib
import os
import signal
import subprocess
import sys
from collections.abc import Iterator

from .._core import signals


def kill(process: "subprocess.Popen[bytes]") -> None:
    """End the port, its process group, and on Linux whatever else can be traced to it."""
    with signals.put_off():
        if sys.platform == "win32":
            process.kill()
        else:
            sessions, tried = {process.pid}, set[int]()
            while True:  # again, in case one of them forked before its end
                found = _members(sessions) - tried
                tried |= found
                if not sum(map(_ended, found)):
                    break
            _ended(-process.pid)
        process.wait()


def _ended(pid: int) -> bool:
    """Kill a process, or with a negative number a group. Return whether that could be done."""
    try:
        os.kill(pid, signal.SIGKILL)
    except (ProcessLookupError, PermissionError):
        return False
    return True


def _members(sessions: set[int]) -> set[int]:
    """The processes in these sessions. Sessions that their children have begun join the set.

    A process can begin a session but never join another, so all of them descend from the port.
    """
    processes = list(_processes())
    while True:
        members = {pid for pid, _, session in processes if session in sessions}
        begun = {session for _, parent, session in processes if parent in members} - sessions
        if not begun:
            return members
        sessions |= begun


def _processes() -> Iterator[tuple[int, int, int]]:
    """Each process that Linux lists, with its parent and its session."""
    try:
        if os.readlink("/proc/self") != str(os.getpid()):
            return  # this /proc is of another namespace, whose numbers mean other processes here
    except OSError:
        return
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError), open(f"/proc/{name}/stat", "rb", buffering=0) as file:
            # After the program's name come its state, parent, process group and session.
            fields = file.read().rpartition(b")")[2].split()
            if fields and int(fields[3]) > 0:  # one that is vanishing has no session
                yield int(name), int(fields[1]), int(fields[3])
