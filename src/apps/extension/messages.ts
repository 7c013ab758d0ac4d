/** The text of what the extension shows. */
import { printable } from "../../text/terminal.js";

/** As in the command's JSON: `line` counts from 1. */
export interface FileError {
  readonly path: string | null;
  readonly line: number | null;
  readonly message: string;
}

/** A notification makes a link of `[text](command:…)`, and file names and keys of `air.toml` can spell one. */
export function asPlainText(text: string): string {
  return printable(text).replaceAll("](", "] (");
}

export function isConfigFile(path: string): boolean {
  return /(?:^|[\\/])(?:\.?air|air-ts)\.toml$/.test(path);
}

/** The server tells of a configuration file, which `extend` may give any name, as `PATH:LINE: MESSAGE`. */
export function readServerMessage(text: string): FileError {
  const [, path, line, message] = /^(.*?[\\/][^\\/]*?\.toml)(?::(\d+))?(?::\d+)?: (.*)$/s.exec(text) ?? [];
  return { path: path ?? null, line: line === undefined ? null : Number(line), message: message ?? text };
}

export function describeError({ path, line, message }: FileError): string {
  return path === null ? message : `${path}${line === null ? "" : `:${line}`}: ${message}`;
}

export function counted(total: number, noun: string): string {
  return `${total} ${noun}${total === 1 ? "" : "s"}`;
}
