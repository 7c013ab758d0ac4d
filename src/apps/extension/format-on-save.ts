/** The command that turns on format on save. Installing does not, since that would rewrite files unasked. */
import { ConfigurationTarget, window, workspace } from "vscode";
import { LANGUAGES } from "./languages.js";
import { notify } from "./notifications.js";

const PLACES = [
  { label: "In this workspace", target: ConfigurationTarget.Workspace },
  { label: "Everywhere", target: ConfigurationTarget.Global },
];

export async function enableFormatOnSave(extensionId: string): Promise<void> {
  const places = workspace.workspaceFolders?.length ? PLACES : PLACES.slice(1);
  const place = await window.showQuickPick(places, { placeHolder: "Where should air-ts format on save?" });
  if (!place) return;
  for (const languageId of LANGUAGES) {
    const editor = workspace.getConfiguration("editor", { languageId });
    await editor.update("defaultFormatter", extensionId, place.target, true);
    await editor.update("formatOnSave", true, place.target, true);
  }
  notify("information", "air-ts now formats R, Quarto and R Markdown on save.");
}
