/** Documents' addresses, as the server needs them. */
import { env, Uri, workspace } from "vscode";
import { NOTEBOOK_CELL } from "./languages.js";

/** In a remote window a cell's address names the host, which would hide the notebook's folder and its `air.toml`. */
export function toServer(uri: Uri): string {
  return (uri.scheme === NOTEBOOK_CELL && env.remoteName !== undefined ? uri.with({ authority: "" }) : uri).toString();
}

export function fromServer(address: string): Uri {
  const uri = Uri.parse(address);
  if (uri.scheme !== NOTEBOOK_CELL) return uri;
  return workspace.textDocuments.find((document) => toServer(document.uri) === address)?.uri ?? uri;
}
