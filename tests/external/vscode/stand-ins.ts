/** Stand-ins for extensions that are on no package registry. Each has the real one's id, and what of it could clash. */
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const VSCE = resolve("packaging/node_modules/@vscode/vsce/vsce");

const STAND_INS = {
  "Posit.air-vscode": {
    contributes: {
      commands: [{ command: "air.restart", title: "Air: Restart Server" }],
      configuration: {
        properties: {
          "air.executablePath": { type: "string" },
          "air.syncFileSettingsWithClient": { type: "boolean", default: true },
        },
      },
    },
    activate: `
      vscode.commands.registerCommand("air.restart", () => vscode.window.showInformationMessage("Posit's restarted"));
      vscode.languages.registerDocumentFormattingEditProvider("r", {
        provideDocumentFormattingEdits: () => [vscode.TextEdit.insert(new vscode.Position(0, 0), "# Posit's\\n")],
      });`,
  },
  "REditorSupport.r": {
    contributes: {
      languages: [{ id: "rmd", aliases: ["R Markdown"] }],
      configuration: { properties: { "r.lsp.enabled": { type: "boolean", default: true } } },
    },
    activate: `
      vscode.languages.registerDocumentFormattingEditProvider("r", {
        provideDocumentFormattingEdits: () => [vscode.TextEdit.insert(new vscode.Position(0, 0), "# styler's\\n")],
      });`,
  },
  // It hands a chunk to the formatter of R in a hidden file beside the document.
  "quarto.quarto": {
    contributes: { languages: [{ id: "quarto", aliases: ["Quarto"], extensions: [".qmd", ".rmd"] }] },
    activate: `
      vscode.languages.registerDocumentFormattingEditProvider("quarto", {
        async provideDocumentFormattingEdits(document, options) {
          const hidden = vscode.Uri.joinPath(document.uri, "..", ".vdoc.r");
          await vscode.workspace.fs.writeFile(hidden, Buffer.from(document.lineAt(1).text + "\\n"));
          await vscode.workspace.openTextDocument(hidden);
          const edits = await vscode.commands.executeCommand("vscode.executeFormatDocumentProvider", hidden, options);
          await vscode.workspace.fs.delete(hidden);
          return edits.map(({ range, newText }) =>
            vscode.TextEdit.replace(new vscode.Range(range.start.translate(1), range.end.translate(1)), newText));
        },
      });`,
  },
};

/** Returns the path of the `.vsix`. */
export function packStandIn(id: keyof typeof STAND_INS, parent: string): string {
  const [publisher, name] = id.split(".");
  const { contributes, activate } = STAND_INS[id];
  const manifest = { publisher, name, version: "1.0.0", engines: { vscode: "^1.91.0" }, main: "main.js", contributes };
  const folder = join(parent, id);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, activationEvents: ["*"] }));
  writeFileSync(join(folder, "main.js"), `const vscode = require("vscode");\nexports.activate = () => {${activate}};`);
  const allowances = ["--no-dependencies", "--allow-missing-repository", "--allow-star-activation", "--skip-license"];
  execFileSync(process.execPath, [VSCE, "package", ...allowances, "--out", `${folder}.vsix`], {
    cwd: folder,
    stdio: "pipe",
  });
  return `${folder}.vsix`;
}
