"""Drives headless Chromium through its DevTools pipe, with no socket."""

import contextlib
import json
import os
import pathlib
import subprocess
import tempfile

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
    "--window-size=1400,900",
]


class Tab:
    """One tab. `events` holds all that it has announced."""

    def __init__(self, process):
        self.process = process
        self.unread = b""
        self.calls = 0
        self.events = []
        self.session = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call(
            "Target.attachToTarget", flatten=True, **target
        )
        for domain in "Page", "Runtime", "Network", "Log":
            self.call(domain + ".enable")

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1()
            if not more:
                raise EOFError("Chromium has exited")
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def call(self, method, **params):
        self.calls += 1
        request = dict(self.session, id=self.calls, method=method)
        self.process.stdin.write(
            json.dumps(dict(request, params=params)).encode() + b"\0"
        )
        self.process.stdin.flush()
        while (reply := self.receive()).get("id") != self.calls:
            self.events.append(reply)
        if "error" in reply:
            raise RuntimeError(reply["error"])
        return reply["result"]

    def announced(self, method):
        return [e["params"] for e in self.events if e["method"] == method]

    def load(self, url):
        loads = len(self.announced("Page.loadEventFired"))
        self.call("Page.navigate", url=url)
        while len(self.announced("Page.loadEventFired")) == loads:
            self.events.append(self.receive())

    def open(self, path, fragment=""):
        self.load("about:blank")
        self.load(pathlib.Path(path).resolve().as_uri() + fragment)

    def evaluate(self, script):
        reply = self.call(
            "Runtime.evaluate",
            expression=script,
            returnByValue=True,
            awaitPromise=True,
        )
        if "exceptionDetails" in reply:
            raise RuntimeError(reply["exceptionDetails"])
        return reply["result"].get("value")

    def texts(self, selector):
        return self.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})]"
            ".map((node) => node.textContent)"
        )

    def press(self, *keys):
        for key in keys:
            text = key if len(key) == 1 else ""
            for kind in "keyDown", "keyUp":
                self.call(
                    "Input.dispatchKeyEvent", type=kind, key=key, text=text
                )

    def click(self, selector):
        self.evaluate(
            f"document.querySelector({json.dumps(selector)}).click()"
        )

    def prefer(self, scheme):
        feature = {"name": "prefers-color-scheme", "value": scheme}
        self.call("Emulation.setEmulatedMedia", features=[feature])


@contextlib.contextmanager
def new_tab():
    # Chromium reads descriptor 3 and writes 4. As root it has no sandbox.
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh"]
    command += ["chromium", *FLAGS]
    if os.geteuid() == 0:
        command.append("--no-sandbox")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        with subprocess.Popen(
            [*command, "--user-data-dir=" + profile],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        ) as process:
            try:
                yield Tab(process)
            finally:
                process.terminate()
