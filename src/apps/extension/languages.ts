/** Which documents are ours. */
import { type Disposable, languages, type TextDocument, workspace } from "vscode";

export const LANGUAGES: readonly string[] = ["r", "quarto", "rmd"];
export const NOTEBOOK_CELL = "vscode-notebook-cell";

export const SELECTOR = [
  ...LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
  { language: "r", scheme: NOTEBOOK_CELL },
  // A document is known by its name too, whichever language it was given.
  { scheme: "file", pattern: "**/*.{[qQrR][mM][dD],[rR][nN][wW]}" },
];

export function isOurs(document: TextDocument): boolean {
  return languages.match(SELECTOR, document) > 0;
}

/**
 * Gives a `.qmd` or `.Rmd` file its language if no extension has, so that `[quarto]` and `[rmd]` settings hold.
 * Claiming the file names in the manifest could take `.Rmd` away from Quarto's extension.
 */
export function adoptUnclaimedDocuments(): Disposable {
  // A change of language opens the same document again, and the user's own choice of plain text must stand.
  const seen = new WeakSet<TextDocument>();
  const adopt = (document: TextDocument): void => {
    if (seen.has(document)) return;
    seen.add(document);
    if (document.languageId !== "plaintext") return;
    if (/\.qmd$/i.test(document.fileName)) void languages.setTextDocumentLanguage(document, "quarto");
    if (/\.rmd$/i.test(document.fileName)) void languages.setTextDocumentLanguage(document, "rmd");
  };
  workspace.textDocuments.forEach(adopt);
  return workspace.onDidOpenTextDocument(adopt);
}
