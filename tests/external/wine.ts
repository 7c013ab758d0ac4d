/** A Windows of its own for a check, which is gone afterwards. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { need } from "./programs.js";

export const WINE = process.env.WINE ?? "/usr/lib/wine/wine64";
need("install Debian's wine64, or set WINE to the path of another Wine", WINE, "--version");

const server = readdirSync(dirname(WINE)).find((name) => name.startsWith("wineserver"));
if (!server) throw new Error(`This check needs a wineserver beside ${WINE}.`);

const prefix = realpathSync(mkdtempSync(join(tmpdir(), "air-wine-")));
export const DRIVE_C = join(prefix, "drive_c");
/** A link in this folder is a drive, and one in its `unc/` a share. */
export const DEVICES = join(prefix, "dosdevices");
export const WINE_ENV = { WINEPREFIX: prefix, WINEDEBUG: "-all", LC_ALL: "C.UTF-8" };

const quietly = (command: string, ...args: string[]) => execFileSync(command, args, { env: WINE_ENV, stdio: "ignore" });

export function startWine() {
  // Otherwise each run would start Wine's services again, and they would keep its pipes open.
  quietly(join(dirname(WINE), server), "--persistent");
  // Node refuses the older Windows that Wine claims to be by default.
  quietly(WINE, "winecfg", "-v", "win10");
}

export function stopWine() {
  quietly(join(dirname(WINE), server), "--kill");
  rmSync(prefix, { recursive: true, force: true, maxRetries: 5 });
}

export const windowsPath = (path: string) => `C:\\${relative(DRIVE_C, path).replaceAll("/", "\\")}`;

/** The folder that a variable such as APPDATA names. */
export function knownFolder(variable: string): string {
  const path = execFileSync(WINE, ["cmd", "/c", `echo %${variable}%`], { env: WINE_ENV, encoding: "utf8" });
  return join(DRIVE_C, ...path.trim().split("\\").slice(1));
}
