"""Runs programs, and says what each printed and what it cost."""
import os
import shlex
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

Command = Sequence[str | Path]
Item = TypeVar("Item")
Value = TypeVar("Value")


class Failure(Exception):
    """A measure cannot go on. The message names the cause."""


@dataclass(frozen=True)
class Outcome:
    """One run. The CPU seconds include those of the program's children."""

    status: int
    timed_out: bool
    output: str
    errors: str
    cpu: float
    wall: float

    @property
    def ran_out_of_time(self) -> bool:
        return self.timed_out or self.status == -signal.SIGXCPU

    def ending(self) -> str:
        """How the run ended, in a few words."""
        if self.ran_out_of_time:
            return "ran out of time"
        if self.status < 0:
            return f"killed by {signal.Signals(-self.status).name}"
        return f"exit status {self.status}"


def _kill_group(leader: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def run(command: Command, cwd: Path | None = None,
        env: Mapping[str, str] | None = None,
        limit: int | None = None) -> Outcome:
    """Runs a command to its end, with `env` added to the environment.

    The limit is in CPU seconds, so that a busy machine makes no hangs. A
    program that sleeps is stopped by the clock, a good deal later.
    """
    if limit:
        command = ["prlimit", f"--cpu={limit}:{limit + 1}", "--core=0",
                   *command]
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.monotonic()
        try:
            child = subprocess.Popen(
                command, cwd=cwd, env={**os.environ, **(env or {})},
                stdin=subprocess.DEVNULL, stdout=out, stderr=err,
                process_group=0)
        except OSError as error:
            raise Failure(f"cannot run {command[0]}: {error}") from error
        patience = 600 + 20 * limit if limit else threading.TIMEOUT_MAX
        alarm = threading.Timer(patience, _kill_group, [child.pid])
        alarm.daemon = True
        alarm.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            _kill_group(child.pid)
            raise
        finally:
            alarm.cancel()
        wall = time.monotonic() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        cpu = usage.ru_utime + usage.ru_stime
        # LLVM's tools catch the limit's signal, and are killed a second later.
        killed = (limit is not None and cpu >= limit
                  and child.returncode == -signal.SIGKILL)
        return Outcome(child.returncode, killed or wall >= patience,
                       out.read().decode(errors="replace"),
                       err.read().decode(errors="replace"), cpu, wall)


def must(command: Command, cwd: Path | None = None,
         env: Mapping[str, str] | None = None,
         statuses: Sequence[int] = (0,)) -> Outcome:
    """Runs a command that the measure cannot do without."""
    outcome = run(command, cwd, env)
    if outcome.status not in statuses:
        raise Failure(f"{shlex.join(map(str, command))}: {outcome.ending()}\n"
                      f"{(outcome.errors or outcome.output)[-2000:]}")
    return outcome


def in_parallel(function: Callable[[Item], Value], items: Iterable[Item],
                jobs: int) -> list[Value]:
    """The function's value for each item, in order."""
    pool = ThreadPoolExecutor(jobs)
    try:
        return list(pool.map(function, items))
    finally:
        pool.shutdown(cancel_futures=True)
