// Starts `unwritten lsp` for C files. VS Code takes a header for C++.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const settings = workspace.getConfiguration("unwritten");
  client = new LanguageClient(
    "unwritten",
    { command: settings.get("path"), args: ["lsp", ...settings.get("arguments")] },
    {
      documentSelector: [
        { scheme: "file", language: "c" },
        { scheme: "file", pattern: "**/*.h" },
      ],
    },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
