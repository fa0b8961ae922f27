"""A small client of `unwritten lsp`, for the benchmarks and the tests."""
import json
import subprocess
from pathlib import Path
from typing import Any

Message = dict[str, Any]
PUBLISH = "textDocument/publishDiagnostics"


class Editor:
    """`diagnostics` has the latest for each URI, and `told` all the rest."""

    def __init__(self, *command: str | Path,
                 capabilities: Message | None = None) -> None:
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE)
        assert self.server.stdin and self.server.stdout
        self._input, self._output = self.server.stdin, self.server.stdout
        self._count = 0
        self.diagnostics: dict[str, list[Message]] = {}
        self.told: list[Message] = []
        self.greeting = self.request("initialize",
                                     {"capabilities": capabilities or {}})
        self.notify("initialized", {})

    def write(self, data: bytes) -> None:
        self._input.write(data)
        self._input.flush()

    def _send(self, message: Message) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def receive(self) -> Message:
        size = int(self._output.readline().removeprefix(b"Content-Length:"))
        self._output.readline()
        message: Message = json.loads(self._output.read(size))
        if message.get("method") == PUBLISH:
            parameters = message["params"]
            self.diagnostics[parameters["uri"]] = parameters["diagnostics"]
        else:
            self.told.append(message)
        return message

    def notify(self, method: str, parameters: Message) -> None:
        self._send({"method": method, "params": parameters})

    def request(self, method: str, parameters: Message) -> Message:
        self._count += 1
        self._send({"id": self._count, "method": method, "params": parameters})
        while (answer := self.receive()).get("id") != self._count:
            pass
        return answer

    def open(self, path: Path) -> int:
        """Returns the document's version, as `change` does."""
        self._count += 1
        self.notify("textDocument/didOpen", {"textDocument": {
            "uri": path.as_uri(), "languageId": "c", "version": self._count,
            "text": path.read_bytes().decode()}})
        return self._count

    def change(self, path: Path, text: str) -> int:
        self._count += 1
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": path.as_uri(), "version": self._count},
            "contentChanges": [{"text": text}]})
        return self._count

    def wait(self, version: int) -> None:
        """Until all that comes of that version has been published."""
        while self.receive().get("params", {}).get("version") != version:
            pass
        self.request("$/anything", {})

    def close(self) -> int:
        self.request("shutdown", {})
        self.notify("exit", {})
        return self.server.wait()
