"""An editor's conversations with `unwritten lsp`, each in its own folder."""
import json
import os
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "bench"))

from lib.editor import Editor  # noqa: E402

BUG = "int f(void) {\n  int x;\n  return x;\n}\n"
GUARDED = f"#ifdef WANTED\n{BUG}#endif\n"


class Scenario(unittest.TestCase):
    def setUp(self):
        self.home = Path(tempfile.mkdtemp(dir=".")).resolve()
        # The search for settings must not reach those of this project's build.
        self.write("compile_flags.txt", "")

    def start(self, *options, **capabilities):
        self.editor = Editor("unwritten", "lsp", *options,
                             f"--cache-dir={self.home}/cache",
                             capabilities=capabilities)
        self.addCleanup(self.stop, self.editor)
        return self.editor

    def stop(self, editor):
        self.assertEqual(editor.close(), 0)
        editor.server.stdin.close()
        editor.server.stdout.close()

    def write(self, name, text):
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        return path

    def database(self, name, *files, command="clang -DWANTED"):
        self.write(name, json.dumps([
            {"directory": str(file.parent), "file": file.name,
             "command": f"{command} -c {file.name}"} for file in files]))

    def example(self):
        shutil.copytree(ROOT / "docs/examples/quickstart", self.home,
                        dirs_exist_ok=True)
        return self.home / "main.c", self.home / "parse.c"

    def open(self, path):
        self.editor.wait(self.editor.open(path))

    def change(self, path, text):
        self.editor.wait(self.editor.change(path, text))

    def found(self, path):
        return self.editor.diagnostics.get(path.as_uri(), [])

    def lines(self, path):
        return [each["range"]["start"]["line"] for each in self.found(path)]

    def messages(self):
        return [each["params"]["message"] for each in self.editor.told
                if each.get("method", "").startswith("window/")]


class Findings(Scenario):
    def test_a_file_that_is_not_open_gets_and_loses_a_finding(self):
        main, parse = self.example()
        self.start()
        self.open(parse)
        [finding] = self.found(main)
        self.assertEqual(finding["message"],
                         "'cfg.port' may be used uninitialized")
        self.assertEqual(finding["code"], "unwritten-maybe")
        self.assertEqual(finding["range"], {
            "start": {"line": 8, "character": 40},
            "end": {"line": 8, "character": 44}})
        last = finding["relatedInformation"][-1]["location"]
        self.assertEqual((last["uri"], last["range"]["start"]["line"]),
                         (parse.as_uri(), 9))
        self.change(parse, parse.read_text().replace("verbose =", "port ="))
        self.assertEqual(self.found(main), [])

    def test_closing_a_buffer_discards_its_edits(self):
        main, parse = self.example()
        self.start()
        self.editor.open(main)
        self.editor.open(parse)
        self.change(parse, parse.read_text().replace("verbose =", "port ="))
        for path, lines in (parse, [8]), (main, []):
            self.editor.notify("textDocument/didClose",
                               {"textDocument": {"uri": path.as_uri()}})
            self.editor.receive()
            self.assertEqual(self.lines(main), lines)

    def test_an_unsaved_header_counts_under_any_name(self):
        header = self.write("real/value.h", "#define VALUE = 0\n")
        (self.home / "link").symlink_to("real")
        source = self.write("a.c", '#include "link/value.h"\n'
                            + BUG.replace("x;", "x VALUE;", 1))
        self.database("compile_commands.json", source)
        self.start()
        self.editor.open(source)
        self.open(header)
        self.change(header, "#define VALUE\n")
        self.assertEqual(self.lines(source), [3])

    def test_a_buffer_need_not_be_on_disk(self):
        source = self.write("new.c", BUG)
        self.start()
        self.open(source)
        source.unlink()
        self.change(source, "\n" + BUG)
        self.assertEqual(self.lines(source), [3])

    def test_a_file_that_does_not_compile_keeps_its_model(self):
        main, parse = self.example()
        self.start()
        self.editor.open(main)
        self.open(parse)
        self.change(main, "\n" + main.read_text())
        self.change(main, "\nint (\n\n" + main.read_text())
        self.assertEqual(self.lines(main), [11])
        fixed = parse.read_text().replace("verbose =", "port =")
        self.change(parse, fixed)
        self.assertEqual(self.lines(main), [])
        self.change(parse, parse.read_text())
        self.change(parse, fixed + "}")
        self.assertEqual(self.lines(main), [11])

    def test_a_newer_edit_ends_the_check(self):
        """The first check cannot end: it includes a pipe with no writer."""
        source = self.write("a.c", '#include "pipe.h"\n')
        os.mkfifo(self.home / "pipe.h")
        self.start()
        self.editor.open(source)
        with open(self.home / "pipe.h", "w"):
            self.change(source, BUG)
        self.assertEqual(self.lines(source), [2])

    def test_opening_and_saving_let_the_check_finish(self):
        """The check reads its flags from a pipe, which tells when it runs."""
        first, second = self.write("a.c", BUG), self.write("b.c", "\n" + BUG)
        flags = self.home / "compile_flags.txt"
        flags.unlink()
        os.mkfifo(flags)
        self.start()
        version = self.editor.open(first)
        with open(flags, "w"):
            later = self.editor.open(second)
            self.editor.notify("textDocument/didSave", {})
            self.editor.request("$/anything", {})
        self.editor.wait(version)
        self.assertEqual(self.lines(first), [2])
        flags.write_text("")
        self.editor.wait(later)
        self.assertEqual(self.lines(second), [3])

    def test_columns_follow_the_encoding(self):
        before = '  (void)"é𝄞"; return '
        source = self.write("é b.c", BUG.replace("  return ", before)
                            .replace("\n", "\r\n"))
        for offered, chosen, size in ([], "utf-16", 2), (
                ["x", "utf-8", "utf-16"], "utf-8", 1), (
                ["utf-32"], "utf-32", 4):
            editor = self.start(general={"positionEncodings": offered})
            abilities = editor.greeting["result"]["capabilities"]
            self.assertEqual(abilities["positionEncoding"], chosen)
            self.open(source)
            units = len(before.encode(chosen + "-le" * (size > 1))) // size
            self.assertEqual(self.found(source)[0]["range"]["start"],
                             {"line": 2, "character": units})

    def test_the_code_action_silences_the_finding(self):
        source = self.write("a.c", BUG)
        self.start()
        self.open(source)
        for text, silenced in (BUG, "  /* unwritten-ignore */\n  return x"), (
                BUG.replace("x;\n", "x; \\\n", 1),
                "return /* unwritten-ignore */ x"):
            self.change(source, text)
            [action] = self.editor.request("textDocument/codeAction", {
                "textDocument": {"uri": source.as_uri()},
                "context": {"diagnostics": [{"source": "clangd"},
                                            *self.found(source)]}})["result"]
            [edit] = action["edit"]["changes"][source.as_uri()]
            line, at = edit["range"]["start"].values()
            lines = text.splitlines(keepends=True)
            lines[line] = lines[line][:at] + edit["newText"] + lines[line][at:]
            self.assertIn(silenced, "".join(lines))
            self.change(source, "".join(lines))
            self.assertEqual(self.found(source), [])


class Settings(Scenario):
    def test_the_database_is_found_as_clangd_finds_it(self):
        first, second, third, unlisted = (
            self.write(name, GUARDED)
            for name in ("p/src/a.c", "q/src/b.c", "r/c.c", "p/src/d.c"))
        self.database("p/build/compile_commands.json", first)
        self.database("q/compile_commands.json", second)
        self.write("r/compile_flags.txt", "-D\nWANTED\n")
        self.start()
        for path in first, second, third, unlisted:
            self.open(path)
            self.assertEqual(self.lines(path), [3], path)

    def test_the_project_file_and_its_baseline_apply(self):
        source = self.write("a.c", BUG)
        self.write(".unwritten", "version = 1\nbaseline = known.json\n")
        self.start()
        self.open(source)
        self.change(source, BUG)
        [message] = self.messages()
        self.assertIn("known.json", message)
        os.system(f"cd {self.home} && "
                  "unwritten check --write-baseline=known.json a.c")
        self.change(source, "\n" + BUG + BUG.replace("f(", "g("))
        self.assertEqual(self.lines(source), [7])

    def test_a_change_on_disk_is_seen(self):
        main, parse = self.example()
        self.start(workspace={
            "didChangeWatchedFiles": {"dynamicRegistration": True}})
        self.open(main)
        self.assertIn("client/registerCapability", str(self.editor.told))
        parse.write_text("syntax error")
        self.write("other.c", "syntax error")
        self.change(main, main.read_text())
        self.assertEqual(self.lines(main), [8])
        self.assertRegex(str(self.messages()), "cannot compile .*other.c")
        parse.unlink()
        self.editor.notify("workspace/didChangeWatchedFiles", {"changes": []})
        self.editor.receive()
        self.assertEqual(self.lines(main), [])

    def test_a_project_s_own_compiler_runs_only_if_asked_for(self):
        source = self.write("a.c", GUARDED)
        self.write("gcc", "#!/bin/sh\ntouch ran\nexit 1\n").chmod(0o755)
        self.database("compile_commands.json", source,
                      command="./gcc -DWANTED")
        for options in [], ["-p", self.home]:
            self.start(*options)
            self.open(source)
            self.assertEqual(self.lines(source), [3])
            self.assertEqual((self.home / "ran").exists(), bool(options))


class Faults(Scenario):
    def test_each_gets_an_error_and_the_server_goes_on(self):
        def framed(body):
            return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)

        self.start()
        for data, code, cause in (
                (b"nonsense\r\n", -32700, "no field"),
                (b"Content-Type: a\r\n\r\n", -32700, "no Content-Length"),
                (b"Content-Length: -4\r\n\r\n", -32700, "not a number"),
                (b"x" * 5000, -32700, "too long"),
                (framed(b"{"), -32700, "not JSON"),
                (framed(b"[" * 100000), -32700, "not JSON"),
                (framed(b" " * (65 << 20)), -32700, "limit of 64 MiB"),
                (framed(b"[]"), -32600, "neither"),
                (framed(b'{"id":"a","method":"initialize"}'), -32600, "late"),
                (framed(b'{"id":"a","method":"x"}'), -32601, "not known"),
                (framed(b'{"id":"a","method":"textDocument/codeAction"}'),
                 -32602, "malformed")):
            self.editor.write(data)
            self.editor.request("$/anything", {})
            error = self.editor.told[-2]["error"]
            self.assertEqual(error["code"], code, data[:40])
            self.assertIn(cause, error["message"])
        source = self.write("a.c", BUG)
        self.open(source)
        self.assertEqual(self.lines(source), [2])


class Memory(Scenario):
    def test_it_stays_flat_over_a_thousand_edits(self):
        """Every 100th edit is checked to the end; the others are outdated."""
        main, parse = self.example()
        server = Path(f"/proc/{self.start().server.pid}")
        self.editor.open(main)
        usage = []
        for edit in range(1, 1101):
            text = f"/* {edit:20000} */\n" * (1 + edit % 2) + main.read_text()
            version = self.editor.change(main, text)
            self.editor.request("$/anything", {})
            if edit % 100 == 0:
                self.editor.wait(version)
                self.assertEqual(self.lines(main), [9 + edit % 2])
            if edit in (100, 1100):
                status = (server / "status").read_text()
                usage.append(int(status.split("RssAnon:")[1].split()[0]))
                self.assertLess(len(os.listdir(server / "fd")), 8)
        print("KiB after 100 and 1,100 edits:", usage)
        self.assertLess(usage[1] - usage[0], 200)


unittest.main()
