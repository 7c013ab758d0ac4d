/** The language server's round trip: an edit, then `textDocument/formatting`. */
import { pathToFileURL } from "node:url";
import { connect } from "../tests/support/client.js";
import { milliseconds, printRow, printTable, ratio } from "./measure.js";

const EDITS = 40;

type Client = ReturnType<typeof connect>;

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
      await pause();
    }
  }
  const { indent, format } = await timeTyping(clients[0] as Client, uri, text);
  for (const { child } of clients) child.kill();

  const [own = [], peer] = times;
  printTable(`server, ${text.split("\n").length - 1} lines, ${EDITS} edits`, "air-ts", "Air", "share of Air's time");
  printRow("edit and format", milliseconds(own), peer ? milliseconds(peer) : "", peer ? ratio(own, peer) : "");
  printTable("server, Enter at the end of that file", "indent the line", "format the file", "share");
  printRow("the round trip", milliseconds(indent), milliseconds(format), ratio(indent, format));
}

type Job = "indent" | "format";

/** Each request follows a small edit, which is not timed. */
async function timeTyping(client: Client, uri: string, text: string): Promise<Record<Job, number[]>> {
  const times: Record<Job, number[]> = { indent: [], format: [] };
  const line = text.split("\n").length;
  const range = { start: { line, character: 0 }, end: { line: line + 3, character: 0 } };
  const typed = { position: { line: line + 1, character: 0 }, ch: "\n" };
  let version = EDITS;
  for (let round = 1; round <= EDITS; round++) {
    for (const job of ["indent", "format"] as const) {
      await client.change(uri, [{ range, text: `f${++version}=function() {\n\n}\n` }], version);
      await pause();
      const method = job === "format" ? "formatting" : "onTypeFormatting";
      const start = performance.now();
      const edits = await client.ask(method, uri, typed);
      times[job].push(performance.now() - start);
      if (!Array.isArray(edits) || edits.length === 0) throw new Error(`The server gave no edits to ${job}.`);
    }
  }
  return times;
}

/** As between two saves, so that no background work disturbs the next request. */
const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 100));
