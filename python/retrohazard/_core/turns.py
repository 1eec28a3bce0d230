"""Taking turns at something that belongs to the whole process."""

import os
import threading


class Turns:
    """Its `lock` is renewed in a forked child, where the thread that held it does not exist."""

    def __init__(self) -> None:
        self._renew()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._renew)

    def _renew(self) -> None:
        self.lock = threading.RLock()
