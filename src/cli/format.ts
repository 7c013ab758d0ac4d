/** `air format`. */
import { realpathSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Resolver } from "../config/resolver.js";
import { discover, kindOfNamedFile } from "../discovery/discover.js";
import { exists, isExistingFolder, relativePath } from "../files/paths.js";
import { MEGABYTE, readBytes, tooLarge } from "../files/read.js";
import { findProblems } from "../format/format-source.js";
import type { StatementFinder } from "../format/ranges/sound-part.js";
import { cacheFolder } from "../run/cache.js";
import { formatBytes, type Job, type Mode, type Outcome, refusal } from "../run/job.js";
import { runBatch } from "../run/pool.js";
import { decode } from "../text/encoding.js";
import { type Result, success } from "../text/result.js";
import type { LineSpan } from "../text/span.js";
import { BUILD, DIST, readDistFile } from "./build.js";
import { type ConfigFlags, resolverFor } from "./config-flags.js";
import type { Console, ExitCode } from "./console.js";
import { type FileResult, type OutputFormat, report, type Run, summarize } from "./report.js";
import { isTerminal, readStdin, STDOUT, write } from "./streams.js";

export interface FormatFlags extends ConfigFlags {
  readonly check?: true;
  readonly diff?: true;
  readonly force?: true;
  readonly documents?: true;
  readonly stdinFilePath?: string;
  readonly lines?: readonly LineSpan[];
  readonly changed?: true;
  readonly since?: string;
  readonly outputFormat: OutputFormat;
  readonly threads?: number;
  readonly cache: boolean;
}

/** More threads than this cost memory and gain little: each has to warm up on its own. */
const MOST_THREADS_BY_DEFAULT = 8;

export async function runFormat(paths: readonly string[], flags: FormatFlags, console: Console): Promise<ExitCode> {
  const resolver = resolverFor(flags, console.cwd);
  const mode = modeOf(flags);
  const { stdinFilePath } = flags;
  const results =
    stdinFilePath === undefined
      ? await formatPaths(paths, { flags, mode, resolver, console })
      : await formatStdin(resolve(stdinFilePath), { flags, mode, resolver, console });

  const run = { ...results, warnings: resolver.warnings, isWriting: mode === "write" };
  if (flags.diff) await printDiffs(run.files, console.cwd);
  const exitCode = report(run, flags.outputFormat, console);
  if (stdinFilePath === undefined && console.isTerminal) console.say([summarize(run)]);
  return exitCode;
}

function modeOf({ diff, check, outputFormat }: FormatFlags): Mode {
  if (diff) return "preview";
  if (!check) return "write";
  return outputFormat === "text" ? "check" : "locate";
}

interface Invocation {
  readonly flags: FormatFlags;
  readonly mode: Mode;
  readonly resolver: Resolver;
  readonly console: Console;
}

type Results = Pick<Run, "files" | "errors">;

async function formatPaths(paths: readonly string[], { flags, mode, resolver, console }: Invocation): Promise<Results> {
  const options = { cwd: console.cwd, force: flags.force ?? false, documents: flags.documents ?? false };
  const { targets, errors: unreached, configErrors } = await discover(paths, resolver, options);
  if (configErrors.length > 0) return { files: [], errors: [...configErrors, ...unreached] };

  let errors = unreached;
  let jobs: readonly Job[] = flags.lines ? targets.map((target) => ({ ...target, lines: flags.lines })) : targets;
  if (flags.changed || flags.since !== undefined) {
    const { narrowToChanges } = await import("../git/changed-lines.js");
    const folders = paths.map((path) => resolve(path)).filter(exists);
    const narrowed = await narrowToChanges(
      targets,
      folders.map((path) => (isExistingFolder(path) ? path : dirname(path))),
      flags.since,
    );
    jobs = narrowed.jobs;
    errors = [...narrowed.errors, ...errors];
  }
  console.log("debug", () => jobs.map(({ path }) => `Found: ${console.nameOf(path)}`));

  const findStatements = await finderIfNeeded(jobs, ({ path }) => readBytes(path));
  const outcomes = await runBatch(
    { jobs, mode, cache: flags.cache ? { folder: cacheFolder(), build: BUILD } : null },
    {
      findStatements,
      threads: flags.threads ?? Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT),
      isShortOfCores: flags.threads === undefined && availableParallelism() <= 2,
      workerFile: join(DIST, "worker.cjs"),
      onProgress: (done) => console.progress(done, jobs.length),
    },
  );
  console.endProgress();

  return { files: jobs.map(({ path }, index) => ({ ...(outcomes[index] as Outcome), path })), errors };
}

async function formatStdin(path: string, { flags, mode, resolver }: Invocation): Promise<Results> {
  const bytes = readStdin(20 * MEGABYTE);
  if (!bytes) return { files: [{ ...refusal(path, `cannot read the input: ${tooLarge(20)}`), path }], errors: [] };
  const configuration = resolver.forFile(path);
  if (!configuration.ok) return { files: [], errors: [configuration.error] };
  const kind = kindOfNamedFile(path, configuration.value, flags.force ?? false);
  if (!kind) {
    if (mode === "write") write(STDOUT, bytes);
    return { files: [], errors: [] };
  }

  const job = { path, kind, settings: configuration.value.settings, lines: flags.lines };
  const outcome = formatBytes(bytes, job, mode, { findStatements: await finderIfNeeded([job], () => success(bytes)) });
  // A document with a broken chunk still has its other chunks to hand out.
  if (mode === "write" && (outcome.diagnostics.length === 0 || kind !== "script")) {
    write(STDOUT, outcome.after ?? bytes);
  }
  return { files: [{ ...outcome, path, before: bytes }], errors: [] };
}

/** Lines below a syntax error take tree-sitter to find, which is loaded only for that. */
async function finderIfNeeded(
  jobs: readonly Job[],
  read: (job: Job) => Result<Uint8Array, string>,
): Promise<StatementFinder | undefined> {
  const isBroken = (job: Job): boolean => {
    const bytes = read(job);
    const decoded = bytes.ok ? decode(bytes.value) : bytes;
    return decoded.ok && findProblems(decoded.value.text, { kind: job.kind, options: job.settings }).length > 0;
  };
  if (!jobs.some((job) => job.lines && isBroken(job))) return undefined;
  const { loadStatementFinder } = await import("../editing/statement-finder.js");
  return loadStatementFinder(readDistFile);
}

async function printDiffs(files: readonly FileResult[], cwd: string): Promise<void> {
  const { unifiedDiff } = await import("./diff.js");
  const forTerminal = isTerminal(STDOUT);
  for (const { path, before, after } of files) {
    if (!before || !after) continue;
    // git patches no file through a link.
    const name = relativePath(exists(path) ? realpathSync(path) : path, cwd);
    write(STDOUT, unifiedDiff(name, before, after, forTerminal));
  }
}
