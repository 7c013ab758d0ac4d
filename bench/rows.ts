/** What the benchmark can measure, by name. */
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { format } from "../src/index.js";
import { parse } from "../src/syntax/parser.js";
import {
  type Command,
  milliseconds,
  peakMemory,
  printRow,
  printTable,
  ratio,
  ROUNDS,
  spread,
  timeInTurns,
} from "./measure.js";
import { findPeer, howToInstall } from "./peers.js";
import { benchmarkServer } from "./server.js";
import { benchmarkStages } from "./stages.js";
import type { Workbench } from "./workbench.js";

/** The jobs that people run every day. They take under three minutes. */
export const DEFAULT_ROWS: readonly string[] = [
  "rewrite",
  "clean",
  "package",
  "diff",
  "file",
  "document",
  "notebook",
  "start",
  "changed",
  "diff-growth",
];

/** A short run is noisier, and cheaper to repeat. */
const SHORT_ROUNDS = 5 * ROUNDS;
const OURS = [process.execPath, resolve("bin/air.js")];
const ours = (...args: string[]): Command => ({ argv: [...OURS, "format", ...args] });

/** The arguments of `format` for each formatter. */
interface Case {
  readonly ours: string[];
  readonly air: string[] | null;
  readonly arity: string[];
  readonly rest?: Omit<Command, "argv">;
}

const check = (path: string, ...flags: string[]): Case => ({
  ours: ["--check", "--no-cache", ...flags, path],
  air: ["--check", path],
  arity: ["--check", "--quiet", "--no-cache", path],
});
const rewrite = (path: string, prepare: () => void): Case => ({
  ours: [path],
  air: [path],
  arity: [path],
  rest: { prepare },
});

export function rowsOf(bench: Workbench): Record<string, () => void | Promise<void>> {
  const { root, corpus } = bench;
  const [air = null, arity = null] = (["air", "arity"] as const).map(
    (name) => findPeer(name) ?? (console.log(howToInstall(name)), null),
  );
  const commandsOf = (row: Case): (Command | null)[] => {
    const peer = (program: string | null, args: string[] | null): Command | null =>
      program && args ? { argv: [program, "format", ...args], ...row.rest } : null;
    return [{ ...ours(...row.ours), ...row.rest }, peer(air, row.air), peer(arity, row.arity)];
  };
  const compare = (title: string, row: Case, rounds = ROUNDS): void => {
    const commands = commandsOf(row);
    const present = commands.filter((command) => command !== null);
    const times = timeInTurns(present, rounds);
    const [own = [], ...peers] = commands.map((command) => (command ? times[present.indexOf(command)] : undefined));
    printTable("whole process", "air-ts", "times as fast as Air", "times as fast as arity");
    printRow(title, milliseconds(own), ...peers.map((peer) => (peer ? ratio(peer, own) : "")));
  };
  const compareOwn = (title: string, first: Command, second: Command): void => {
    const [times = [], others = []] = timeInTurns([first, second]);
    printTable("air-ts against itself", "air-ts", "times the time");
    printRow(title, milliseconds(times), ratio(times, others));
  };

  const formatted = once(() => {
    const path = bench.freshCopy("formatted");
    timeInTurns([ours(path)], 0);
    return path;
  });
  const tenfold = once(() => {
    for (let copy = 0; copy < 10; copy++) bench.freshCopy(`tenfold/${copy}`);
    return join(root, "tenfold");
  });
  const folders = readdirSync(corpus).filter((name) => statSync(join(corpus, name)).isDirectory());
  const onePackage = folders.includes("dplyr") ? "dplyr" : (folders[0] ?? ".");
  const rewriteAll = rewrite(join(root, "fresh"), () => bench.freshCopy("fresh"));
  // Untidy throughout, or the cache and the short cut for tidy code would answer.
  const oneFile = bench.textOfLength(300).replaceAll(" <- ", "<-").replaceAll(", ", ",");
  const byPath = rewrite(join(root, "one.R"), () => bench.put("one.R", oneFile));
  const stdinFlags = ["--stdin-file-path", join(root, "one.R")];
  const byStdin = { ours: stdinFlags, air: stdinFlags, arity: ["-"], rest: { input: oneFile } };
  const ofStdin = (input: string, ...flags: string[]): Command => ({ ...ours(...stdinFlags, ...flags), input });

  /** The peers format no documents, so they get the same code as a script. */
  const inDocument = (title: string, name: string, wrap: (pieces: string[]) => string): void => {
    const text = wrap(statementsOf(oneFile));
    const prepare = (): void => void [bench.put(name, text), bench.put("one.R", oneFile)];
    compare(title, { ...byPath, ours: [join(root, name)], rest: { prepare } }, SHORT_ROUNDS);
  };

  return {
    rewrite: () => compare("rewriting everything", rewriteAll),
    clean: () => compare("formatted code, `--check --no-cache`", check(formatted())),
    cached: () => {
      const path = formatted();
      compare("the same with a warm cache", {
        ...check(path),
        ours: ["--check", path],
        arity: ["--check", "--quiet", path],
      });
    },
    untidy: () => compare("untidy code, `--check --no-cache`", check(corpus)),
    "one-thread": () => compare("the same with `--threads 1`", check(corpus, "--threads", "1")),
    package: () =>
      compare(
        `one formatted package (${onePackage}), \`--check --no-cache\``,
        check(join(formatted(), onePackage)),
        SHORT_ROUNDS,
      ),
    "untidy-package": () => compare("the same, untidy", check(join(corpus, onePackage)), SHORT_ROUNDS),
    // Air prints no diff, and arity's `--check` does.
    diff: () =>
      compare("untidy code, `--diff`", {
        ours: ["--diff", "--no-cache", corpus],
        air: null,
        arity: ["--check", "--no-cache", corpus],
      }),
    file: () => compare("one untidy 300-line file, by path", byPath, SHORT_ROUNDS),
    stdin: () => compare("one untidy 300-line file, by stdin", byStdin, SHORT_ROUNDS),
    document: () => inDocument("the same code as a Quarto document", "one.qmd", asQuarto),
    notebook: () => inDocument("the same code as a notebook, with 5 MB of pictures", "one.ipynb", asNotebook),

    start: () => {
      const commands = [
        { argv: [process.execPath, "-e", "0"] },
        ...[byPath, byStdin].map((row) => commandsOf(row)[0] as Command),
      ];
      const [bare = [], ...times] = timeInTurns(commands, 2 * SHORT_ROUNDS);
      printTable("one untidy 300-line file", `ms above \`node -e 0\` (${milliseconds(bare)})`, "times `node -e 0`");
      times.forEach((own, index) =>
        printRow(
          index === 0 ? "by path" : "by stdin",
          spread(own, bare, (a, b) => a - b, 0),
          ratio(own, bare),
        ),
      );
    },
    changed: () => {
      const { cwd, change } = changedRepository(bench);
      const diff = { ...ours("--diff", "--no-cache", "."), cwd, prepare: change };
      compareOwn(
        "`--changed` rewriting 1,000 files, against `--diff .`",
        { ...ours("--changed"), cwd, prepare: change },
        diff,
      );
      compareOwn(
        "`--changed --diff`, against the same",
        { ...ours("--changed", "--diff"), cwd, prepare: change },
        diff,
      );
    },
    "diff-growth": () => {
      const text = format(bench.textOfLength(5000)).replace(/^/gm, " ");
      compareOwn(
        "`--diff` of 5,000 lines that all change, ten times as long",
        ofStdin(text.repeat(10), "--diff"),
        ofStdin(text, "--diff"),
      );
    },
    growth: () => {
      const text = bench.textOfLength(10_000);
      compareOwn("ten times the files", ours(...check(tenfold()).ours), ours(...check(corpus).ours));
      compareOwn("a 10,000-line file, ten times as long", ofStdin(text.repeat(10)), ofStdin(text));
    },
    memory: () => {
      const numbers = `c(${Array.from({ length: 500_000 }, (_, index) => index).join(", ")})\n`;
      printTable("peak memory", "air-ts", "share of Air's", "share of arity's");
      for (const [title, row] of [
        ["`--check --no-cache`", check(corpus)],
        ["rewriting everything", rewriteAll],
        ["`--check --no-cache`, ten copies", check(tenfold())],
        [
          "rewriting `c()` with 500,000 numbers",
          rewrite(join(root, "numbers.R"), () => bench.put("numbers.R", numbers)),
        ],
      ] as const) {
        const [own, ...peers] = commandsOf(row).map((command) => command && peakMemory(command));
        if (!own) return console.log("Memory needs GNU time, which was not found. On Debian: `apt install time`.");
        const shares = peers.map((peer) => (peer ? `${(own / peer).toFixed(2)} of ${peer.toFixed(0)} MB` : ""));
        printRow(title, `${own.toFixed(0)} MB`, ...shares);
      }
    },
    server: () => benchmarkServer(OURS, air, join(root, "open.R"), format(bench.textOfLength(1700))),
    stages: () => benchmarkStages(bench.sources),
  };
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** A script cut after each top-level statement that ends its line. */
function statementsOf(script: string): string[] {
  const ends = parse(script).program.items.flatMap(({ end }) => (script[end] === "\n" ? end + 1 : []));
  return ends.map((end, index) => script.slice(ends[index - 1] ?? 0, end));
}

function asQuarto(pieces: string[]): string {
  const chunks = pieces.map((code) => `Some prose.\n\n\`\`\`{r}\n#| echo: false\n${code}\`\`\`\n`);
  return `---\nexecute:\n  warning: false\n---\n\n${chunks.join("\n")}`;
}

function asNotebook(pieces: string[]): string {
  const data = { "image/png": "A".repeat(Math.ceil(5e6 / pieces.length)) };
  const outputs = [{ output_type: "display_data", metadata: {}, data }];
  const cells = pieces.map((code) => ({ cell_type: "code", metadata: {}, outputs, source: code.split(/(?<=\n)/) }));
  return JSON.stringify({ cells, metadata: { kernelspec: { name: "ir" } }, nbformat: 4, nbformat_minor: 4 }, null, 1);
}

/** 1,000 committed files of 30 lines. `change` adds an untidy line to each. */
function changedRepository(bench: Workbench): { cwd: string; change: () => void } {
  const text = format(bench.textOfLength(30));
  const writeAll = (ending: string): void => {
    for (let index = 0; index < 1000; index++) bench.put(`repository/${index}.R`, `# ${index}\n${text}${ending}`);
  };
  writeAll("");
  const cwd = join(bench.root, "repository");
  const identity = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.invalid"];
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    [...identity, "commit", "-qm", "Add"],
  ])
    execFileSync("git", args, { cwd });
  return { cwd, change: () => writeAll("added=1\n") };
}
