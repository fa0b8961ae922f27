"""Usage: with-distccd.py BINDIR PLUGIN PROJECT SCRIPT

Runs the script in a copy of the project twice: with $CC as the wrapper, and
through a distcc daemon on loopback. Both must print the same, which it prints.
A daemon that root starts runs as nobody, so all is copied to an open folder.
"""
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

bindir, plugin, project, script = sys.argv[1:]


def build(home, **variables):
    done = subprocess.run(
        ["sh", "-ec", script], cwd=home / "project", text=True,
        env={**os.environ, **variables}, stderr=subprocess.PIPE)
    assert done.returncode == 0, done.stderr
    return done.stderr


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(daemon, port):
    while daemon.poll() is None:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    sys.exit("distccd did not start")


with tempfile.TemporaryDirectory(dir="/tmp") as folder:
    home = Path(folder)
    shutil.copytree(project, home / "project")
    for name in "bin", "lib", "state":
        (home / name).mkdir()
    shutil.copy(plugin, home / "lib")
    shutil.copy(Path(bindir, "unwritten"), home / "bin")
    wrapper = shutil.copy(Path(bindir, "unwritten-cc"), home / "bin")
    (home / "compilers").write_text(f"{wrapper}\n")
    subprocess.run(["chmod", "-R", "a+rX", home], check=True)
    local = build(home, CC=wrapper)

    port = free_port()
    daemon = subprocess.Popen(
        ["distccd", "--daemon", "--no-detach", "--jobs=1", "--log-stderr",
         "--log-level=critical", "--listen=127.0.0.1", "--allow=127.0.0.1",
         f"--port={port}"], cwd="/",
        env={"PATH": os.defpath, "DISTCC_CMDLIST": str(home / "compilers")})
    try:
        wait_for(daemon, port)
        remote = build(home, CC=f"distcc {wrapper}", DISTCC_FALLBACK="0",
                       DISTCC_HOSTS=f"127.0.0.1:{port}",
                       DISTCC_DIR=str(home / "state"))
    finally:
        daemon.terminate()
        daemon.wait()
    assert remote == local, f"local:\n{local}\nremote:\n{remote}"
    print(remote)
