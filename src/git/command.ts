/** Starts git. Arguments reach it as a list, and users' text never stands where an option can. */
import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { causeOf } from "../files/diagnostic.js";
import { bytesOfName, isOdd, mayBeOdd, nameOf } from "../files/odd-names.js";
import { failure, type Result, success } from "../text/result.js";

export type Variables = Readonly<Record<string, string>>;

/** These describe one repository. git sets some for a hook, and in any other repository they are wrong. */
const REPOSITORY_VARIABLES = [
  "GIT_ALTERNATE_OBJECT_DIRECTORIES",
  "GIT_COMMON_DIR",
  "GIT_CONFIG",
  "GIT_DIR",
  "GIT_GRAFT_FILE",
  "GIT_IMPLICIT_WORK_TREE",
  "GIT_INDEX_FILE",
  "GIT_INTERNAL_SUPER_PREFIX",
  "GIT_NO_REPLACE_OBJECTS",
  "GIT_OBJECT_DIRECTORY",
  "GIT_PREFIX",
  "GIT_REPLACE_REF_BASE",
  "GIT_SHALLOW_FILE",
  "GIT_WORK_TREE",
];

export const CANNOT_RUN = "cannot run git";
const NOT_FOUND = `${CANNOT_RUN}: it is not on the PATH`;

/** git in a folder. Of the variables that describe a repository, it sees only those given here. */
export class Git {
  constructor(
    readonly folder: string,
    private readonly variables: Variables = {},
  ) {}

  with(variables: Variables): Git {
    return new Git(this.folder, { ...this.variables, ...variables });
  }

  /** The answer of a command that prints one value. */
  value(...args: string[]): Result<string, string> {
    const output = this.run(args);
    return output.ok ? success(output.value.replace(/\r?\n$/, "")) : output;
  }

  /** The answer of a command that ends each field with NUL. */
  fields(args: readonly string[], input?: string): Result<string[], string> {
    const output = this.run(args, input);
    return output.ok ? success(output.value.split("\0").slice(0, -1)) : output;
  }

  run(args: readonly string[], input?: string): Result<string, string> {
    const program = findGit();
    if (!program) return failure(NOT_FOUND);
    const options = { ...this.options, input: input && asSpelled(input), maxBuffer: Infinity };
    const { error, status, stdout, stderr } = spawnSync(program, args, options);
    if (error && status === null) return failure(`${CANNOT_RUN}: ${causeOf(error)}`);
    if (status !== 0) return failure(complaintOf(stderr));
    const output = stdout.toString();
    return success(mayBeOdd(output) ? nameOf(stdout) : output);
  }

  /** For output that may not fit in memory at once. */
  async stream(args: readonly string[], input: string, take: (chunk: Buffer) => void): Promise<Result<null, string>> {
    const program = findGit();
    if (!program) return failure(NOT_FOUND);
    const child = spawn(program, args, this.options);
    const stderr: Buffer[] = [];
    child.stdout.on("data", take);
    child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
    // If git stops reading, its exit code and its message say why.
    child.stdin.on("error", () => {}).end(asSpelled(input));
    return new Promise((resolve) => {
      child.on("error", (error) => resolve(failure(`${CANNOT_RUN}: ${causeOf(error)}`)));
      child.on("close", (code) => resolve(code === 0 ? success(null) : failure(complaintOf(Buffer.concat(stderr)))));
    });
  }

  private get options(): { cwd: string; env: NodeJS.ProcessEnv } {
    const general = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.includes(name.toUpperCase()));
    return { cwd: this.folder, env: { ...Object.fromEntries(general), ...this.variables, GIT_OPTIONAL_LOCKS: "0" } };
  }
}

/** The variables that describe a repository, as this process got them. */
export function inheritedVariables(): Variables {
  return Object.fromEntries(
    REPOSITORY_VARIABLES.flatMap((name) => (process.env[name] ? [[name, process.env[name]]] : [])),
  );
}

/** git spells a file's name in the disk's bytes. */
function asSpelled(names: string): string | Uint8Array {
  return isOdd(names) ? bytesOfName(names) : names;
}

function complaintOf(stderr: Buffer): string {
  return (
    stderr
      .toString()
      .trim()
      .split(/\s*\n\s*/)
      .join("; ") || "git failed without a message"
  );
}

/**
 * Left to itself, Windows looks in the working folder first, and so does any system for a relative entry of the
 * PATH. That would run a file of the project that is being formatted.
 */
function findGit(): string | undefined {
  const name = process.platform === "win32" ? "git.exe" : "git";
  return (process.env.PATH ?? "/usr/bin:/bin")
    .split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, name))
    .find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
