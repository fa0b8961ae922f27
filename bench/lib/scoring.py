"""Runs a checker on a paired case, and says what it gets wrong."""
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .cases import Case, twin_flags
from .checkers import LINK, PEERS, Build, Finding, our_findings, peer_findings
from .process import Command, run

MISSED, FALSE_ALARM, FAILED = "missed", "false alarm", "failed to run"
TOOLS = ["unwritten", "unwritten-cc", *PEERS]


@dataclass(frozen=True)
class Scorer:
    tool: str
    build: Path
    flags: list[str]

    def _command(self, case: Case, bug: bool) -> Command:
        flags = [*twin_flags(bug), *self.flags]
        if self.tool == "unwritten":
            return Build(self.build).check(*case.sources, "--", *flags)
        if self.tool == "unwritten-cc":
            return [Build(self.build).wrapper, *flags, *case.sources, *LINK]
        return [*PEERS[self.tool], *flags, *case.sources]

    def _findings(self, case: Case, bug: bool) -> list[Finding] | None:
        """The tool's warnings, or None where it crashed, hung or refused."""
        with tempfile.TemporaryDirectory() as scratch:
            outcome = run(self._command(case, bug), Path(scratch),
                          {"XDG_CACHE_HOME": scratch}, 30)
        if outcome.status not in (0, int(self.tool == "unwritten")):
            return None
        parse = peer_findings if self.tool in PEERS else our_findings
        return parse(outcome.output + outcome.errors)

    def judge(self, case: Case) -> list[str]:
        """What is wrong with the answers: nothing, if the case is right."""
        faulty = self._findings(case, True)
        correct = self._findings(case, False)
        if faulty is None or correct is None:
            return [MISSED, FAILED]
        missed = case.marks.isdisjoint(finding.place for finding in faulty)
        return [MISSED] * missed + [FALSE_ALARM] * bool(correct)
