/** Finds the formatters that we compare with. */
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";

const PEERS = {
  air: {
    variable: "POSIT_AIR",
    sign: "An R language server and formatter",
    install: "pip install air-formatter==0.12.0",
  },
  arity: { variable: "ARITY", sign: "arity", install: "pip install arity==0.27.0" },
};

/** The peer's path, or null. Our own command is called `air` too, so the help text decides. */
export function findPeer(name: keyof typeof PEERS): string | null {
  const { variable, sign } = PEERS[name];
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  const candidates = process.env[variable] ? [process.env[variable]] : onPath;
  return candidates.find((path) => spawnSync(path, ["--help"], { encoding: "utf8" }).stdout?.includes(sign)) ?? null;
}

export function howToInstall(name: keyof typeof PEERS): string {
  const { variable, install } = PEERS[name];
  return `The peer \`${name}\` was not found. Run \`${install}\`, and put it on PATH or its path in ${variable}.`;
}
