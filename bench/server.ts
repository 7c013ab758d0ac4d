/** The language server's round trip: an edit, then `textDocument/formatting`. */
import { pathToFileURL } from "node:url";
import { connect } from "../tests/support/client.js";
import { milliseconds, printRow, printTable, ratio } from "./measure.js";

const EDITS = 40;

export async function benchmarkServer(
  ours: readonly string[],
  air: string | null,
  path: string,
  text: string,
): Promise<void> {
  const uri = pathToFileURL(path).href;
  const clients = [ours, ...(air ? [[air]] : [])].map(([program = "", ...args]) =>
    connect(program, [...args, "language-server"]),
  );
  for (const client of clients) {
    await client.initialize();
    await client.open(uri, text);
  }

  const times = clients.map((): number[] => []);
  const top = { line: 0, character: 0 };
  for (let version = 1; version <= EDITS; version++) {
    for (const [index, client] of clients.entries()) {
      const start = performance.now();
      await client.change(
        uri,
        [{ range: { start: top, end: version === 1 ? top : { line: 1, character: 0 } }, text: `x=${version}\n` }],
        version,
      );
      const edits = await client.ask("formatting", uri);
      times[index]?.push(performance.now() - start);
      if (!Array.isArray(edits) || edits.length === 0) throw new Error("A server gave no edits for untidy code.");
      // A pause, as between two saves, in which neither server's background work disturbs the other.
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
  for (const { child } of clients) child.kill();

  const [own = [], peer] = times;
  printTable(`server, ${text.split("\n").length - 1} lines, ${EDITS} edits`, "air-ts", "Air", "share of Air's time");
  printRow("edit and format", milliseconds(own), peer ? milliseconds(peer) : "", peer ? ratio(own, peer) : "");
}
