/** The Windows executable, under Wine. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { nodeVersionOf, runtimeOf } from "../../packaging/runtimes.js";
import { connect } from "../support/client.js";
import { project, TIDY, UNTIDY, untidyFiles, utf16 } from "../support/project.js";
import { expectAllLicences, expectChecksumOf, expectRealCodeAsFromNpm } from "./executable.js";
import { DEVICES, DRIVE_C, knownFolder, startWine, stopWine, windowsPath, WINE, WINE_ENV } from "./wine.js";

const INSTALLED = join(DRIVE_C, "Program Files", "air é", "air.exe");
const AIR = windowsPath(INSTALLED);
/** Plays the other programs: an editor, and one that holds a file. */
const NODE = runtimeOf("windows-x64", nodeVersionOf("windows-x64"));
const SUCCESS = { code: 0, stderr: "" };

beforeAll(() => {
  startWine();
  mkdirSync(join(INSTALLED, ".."));
  copyFileSync("release/air-windows-x64.exe", INSTALLED);
  // Every project is then on drive C.
  mkdirSync(join(DRIVE_C, "Zoë's work"));
  vi.stubEnv("TMPDIR", join(DRIVE_C, "Zoë's work"));
});
afterAll(stopWine);

function windowsProject(files = {}) {
  const folder = project(files);
  const wine = (args: string[], options = {}) => folder.run(WINE, args, { ...options, env: WINE_ENV });
  const air = (args: string[], options = {}) => wine([AIR, ...args], options);
  return {
    ...folder,
    air,
    full: (name: string) => windowsPath(folder.path(name)),
    /** All that `--check` says, with only the name for a file that would change. */
    untidy: (...args: string[]) =>
      air(["format", "--check", ...args])
        .stderr.split("\n")
        .flatMap((line) => line.replace("Would reformat: ", "") || []),
    /** Runs a line of a batch file, in which `%1` is the executable. */
    batch(line: string) {
      folder.write({ "run.bat": `@${line}\r\n` });
      return wine(["cmd", "/c", "run.bat", AIR]);
    },
  };
}

function removeAfterwards(path: string): string {
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

const withSmallDrive = (path: string) => path.replace("C:", "c:");

describe("the file", () => {
  test("has its checksum", () => expectChecksumOf("air-windows-x64.exe"));

  test("prints the licences of all that it holds", () => expectAllLicences(windowsProject().air(["licenses"]).stdout));

  test("formats real code as the npm build does, on two threads", () => expectRealCodeAsFromNpm([WINE, AIR], WINE_ENV));
});

describe("paths", () => {
  const NAME = "mes données/été 日本.R";

  test.each<[string, (full: string) => string]>([
    ["with backslashes", () => ".\\mes données\\été 日本.R"],
    ["with slashes", () => NAME],
    ["of a folder, with a last backslash", () => "mes données\\"],
    ["with a drive", (full) => full],
    ["with a small drive letter", withSmallDrive],
    ["with a drive and slashes", (full) => full.replaceAll("\\", "/")],
    ["from the drive's root", (full) => full.slice(2)],
    ["from the drive's working folder", () => "C:mes données"],
  ])("takes a path %s", (_, spell) => {
    const { air, untidy, full, read, path } = windowsProject(untidyFiles(NAME));
    expect(untidy(spell(full(NAME)))).toEqual([NAME]);
    expect(air(["format", spell(full(NAME))])).toMatchObject(SUCCESS);
    expect(read(NAME)).toBe(TIDY);
    expect(readdirSync(path("mes données"))).toEqual(["été 日本.R"]);
  });

  test.each([
    ["another drive", "e:", "E:\\"],
    ["a share", "unc/server/share", "\\\\server\\share\\"],
  ])("formats on %s, by the air.toml at its root", (_, device, root) => {
    const other = project({ "air.toml": '[format]\nindent-width = 8\nexclude = ["/R/b.R"]\n' });
    other.write({ "R/a.R": "{\nx\n}\n", "R/b.R": UNTIDY });
    mkdirSync(join(DEVICES, device, ".."), { recursive: true });
    symlinkSync(other.root, removeAfterwards(join(DEVICES, device)));
    const { air, untidy } = windowsProject();
    expect(untidy(root)).toEqual([`${root}R\\a.R`]);
    expect(untidy(`${root}R\\*.R`)).toEqual([`${root}R\\a.R`]);
    expect(air(["format", root])).toMatchObject(SUCCESS);
    expect([other.read("R/a.R"), other.read("R/b.R")]).toEqual(["{\n        x\n}\n", UNTIDY]);
  });

  test("formats a path of more than 260 characters", () => {
    const name = `${"a long name for a folder/".repeat(12)}a.R`;
    const { air, read } = windowsProject(untidyFiles(name));
    expect(air(["format", "."])).toMatchObject(SUCCESS);
    expect(read(name)).toBe(TIDY);
  });

  test("keeps the case of a name that was typed in another", () => {
    const { air, path, read } = windowsProject(untidyFiles("R/Survey.R"));
    expect(air(["format", "r\\survey.r"])).toMatchObject(SUCCESS);
    expect(readdirSync(path("R"))).toEqual(["Survey.R"]);
    expect(read("R/Survey.R")).toBe(TIDY);
  });

  test("expands globs itself", () => {
    const { untidy, full, batch } = windowsProject(untidyFiles("a.R", "R/b.R", "R/é é/c.R"));
    expect(untidy("*.R")).toEqual(["a.R"]);
    expect(untidy(".\\R\\*.R")).toEqual(["R/b.R"]);
    expect(untidy("R\\**\\*.R")).toEqual(["R/b.R", "R/é é/c.R"]);
    expect(untidy(full("R/é é/?.R"))).toEqual(["R/é é/c.R"]);
    expect(untidy("S\\*.R")).toEqual([expect.stringContaining("no file matches")]);
    expect(batch("%1 format --check R\\*.R")).toMatchObject({ code: 1, stderr: "Would reformat: R/b.R\n" });
  });

  test("names files with slashes in diffs and reports", () => {
    const { air } = windowsProject(untidyFiles("R/a.R"));
    expect(air(["format", "--diff", "R\\a.R"]).stdout).toContain("--- a/R/a.R\n+++ b/R/a.R\n");
    expect(air(["format", "--check", "--output-format", "github", "R\\a.R"]).stdout).toContain("file=R/a.R,");
  });

  test("leaves a read-only file alone", () => {
    const { air, path, read } = windowsProject(untidyFiles("a.R"));
    chmodSync(path("a.R"), 0o444);
    expect(air(["format", "a.R"])).toMatchObject({ code: 255, stderr: expect.stringContaining("read-only") });
    expect(read("a.R")).toBe(UNTIDY);
  });
});

describe("settings", () => {
  test("native line endings are CRLF, and by default a file keeps its own", () => {
    const { air, read } = windowsProject({
      "native/air.toml": '[format]\r\nline-ending = "native"\r\n',
      "native/a.R": TIDY,
      "lf.R": UNTIDY,
      "crlf.R": "x=1\r\n",
    });
    expect(air(["format", "."])).toMatchObject(SUCCESS);
    expect(["native/a.R", "lf.R", "crlf.R"].map(read)).toEqual(["x <- 1\r\n", TIDY, "x <- 1\r\n"]);
  });

  test("follows ignore files and exclusions, as Windows programs write them", () => {
    const { untidy, full } = windowsProject({
      ...untidyFiles("R/a.R", "R/old/b.R", "R/c.tmp.R", "R/keep.tmp.R", "R/d.R", "R/e.R", "R/made.R", "renv/f.R"),
      ".git/info/exclude": "d.R\r\n",
      ".gitignore": "/R/old/\r\n*.tmp.R\r\n!keep.tmp.R\r\n",
      "R/.ignore": utf16("e.R\r\n"),
      "air.toml": '\ufeff[format]\r\nexclude = ["R/made.R"]\r\n',
    });
    for (const path of [".", "R", withSmallDrive(full("R"))]) expect(untidy(path)).toEqual(["R/a.R", "R/keep.tmp.R"]);
  });

  test("excludes a path whose drive letter is not in the case of the working folder's", () => {
    const { untidy, full } = windowsProject({
      ...untidyFiles("R/a.R", "R/made.R"),
      "other.toml": '[format]\nexclude = ["R/made.R"]\n',
    });
    expect(untidy("--config", "other.toml", withSmallDrive(full("R")))).toEqual(["R/a.R"]);
  });

  test("reads the user's air.toml from APPDATA, and git's ignore file from the profile", () => {
    const { air, read, write } = windowsProject({ "a.R": "{\nx\n}\n", "scratch.R": UNTIDY });
    write({
      [join(removeAfterwards(join(knownFolder("APPDATA"), "air")), "air.toml")]: "[format]\nindent-width = 4\n",
      [join(removeAfterwards(join(knownFolder("USERPROFILE"), ".config")), "git/ignore")]: "scratch.R\n",
    });
    expect(air(["format", "."])).toMatchObject(SUCCESS);
    expect([read("a.R"), read("scratch.R")]).toEqual(["{\n    x\n}\n", UNTIDY]);
  });

  test("keeps its cache in LOCALAPPDATA", () => {
    const folder = join(knownFolder("LOCALAPPDATA"), "air-ts");
    rmSync(folder, { recursive: true, force: true });
    const { untidy, write } = windowsProject({ "a.R": TIDY, "b.R": TIDY });
    expect(untidy(".")).toEqual([]);
    expect(readFileSync(join(folder, "formatted.bin")).some((byte) => byte !== 0)).toBe(true);
    write({ "a.R": UNTIDY });
    expect(untidy(".")).toEqual(["a.R"]);
  });
});

describe("stdin", () => {
  // More than a pipe holds, with the character that ends a text file on Windows.
  const [input, output] = ["é=", "é <- "].map((start) => `${start}"${"日本\x1a".repeat(20_000)}"\r\n`);

  test("passes bytes through unchanged, with the settings of the path", () => {
    const { air, full } = windowsProject({ "R/air.toml": '[format]\nline-ending = "lf"\n' });
    expect(air(["format", "--stdin-file-path", "a.R"], { input })).toMatchObject({ ...SUCCESS, stdout: output });
    expect(air(["format", "--stdin-file-path", full("R/a.R")], { input: "x=1\r\n" }).stdout).toBe(TIDY);
  });

  test("takes cmd's redirections", () => {
    const { batch, read } = windowsProject({ "a.R": input });
    expect(batch("%1 format --stdin-file-path a.R < a.R > b.R")).toMatchObject(SUCCESS);
    expect(read("b.R")).toBe(output);
  });

  test("takes the pipes of a Windows program", () => {
    const args = [NODE, "-e", THROUGH_PIPES, AIR, "format", "--stdin-file-path", "a.R"];
    const options = { cwd: project().root, env: WINE_ENV, input };
    expect(execFileSync(WINE, args, { ...options, stdio: ["pipe", "pipe", "ignore"] }).toString()).toBe(output);
  });
});

/** Starts a program as an editor does. Wine hands on a Unix pipe as a thing that Node's streams cannot open. */
const THROUGH_PIPES = `
  const child = child_process.spawn(process.argv[1], process.argv.slice(2));
  const input = fs.createReadStream(null, { fd: 0 });
  input.on("data", (bytes) => child.stdin.write(bytes)).on("end", () => child.stdin.end());
  child.stdout.on("data", (bytes) => fs.writeFileSync(1, bytes));
  child.on("close", (code) => (process.exitCode = code));
`;

describe("the language server", { timeout: 30_000 }, () => {
  async function start(files: object) {
    const { root, env, full } = windowsProject(files);
    const args = [NODE, "-e", THROUGH_PIPES, AIR, "language-server"];
    const client = connect(WINE, args, { cwd: root, env: { ...env, ...WINE_ENV } });
    onTestFinished(() => void client.child.stdin.end());
    /** As VS Code spells it. */
    const uriOf = (name: string) =>
      `file:///${withSmallDrive(full(name)).split("\\").map(encodeURIComponent).join("/")}`;
    await client.initialize({}, { workspaceFolders: [{ uri: uriOf("."), name: "project" }] });
    const edits = async (uri: string, text: string) => {
      await client.open(uri, text);
      return client.ask("formatting", uri);
    };
    return { ...client, uriOf, edits };
  }

  test("finds air.toml and its exclusions from every spelling of an address", async () => {
    const { uriOf, edits } = await start({
      "air.toml": '[format]\nassignment-style = "equal"\nexclude = ["/R é/made.R"]\n',
    });
    expect(uriOf("a.R")).toMatch(/^file:\/\/\/c%3A\/Zo%C3%AB/);
    for (const drive of ["c%3A", "C%3A", "c:", "C:"]) {
      const editsOf = (name: string) => edits(uriOf(name).replace("c%3A", drive), "x <- 1\r\n");
      expect(await editsOf("R é/a.R")).toMatchObject([{ newText: "=" }]);
      expect((await editsOf("R é/made.R")) ?? []).toEqual([]);
    }
    expect(await edits("untitled:Untitled-1", TIDY)).toMatchObject([{ newText: "=" }]);
  });

  test("has tree-sitter, and exits with 0 after shutdown", async () => {
    const { uriOf, open, ask, connection, child, exitCode } = await start({});
    await open(uriOf("a.R"), TIDY);
    expect((await ask("semanticTokens/full", uriOf("a.R"))).data).toHaveLength(15);
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    child.stdin.end();
    expect(await exitCode).toBe(0);
  });
});

// A file of more than a page is written in another way.
describe.each([1, 2000])("a file of %i lines that another program holds open", { timeout: 60_000 }, (lines) => {
  const [untidy, tidy] = [UNTIDY, TIDY].map((line) => line.repeat(lines));
  /** Keeps `a.R` open until the file `release` appears, having opened it with the flags of its argument, if any. */
  const HOLDER = `
    const fs = require("fs");
    if (process.argv[2]) fs.openSync("a.R", Number(process.argv[2]));
    fs.writeFileSync("../held", "");
    setInterval(() => fs.existsSync("../release") && process.exit(), 5);
  `;
  const HOLDS = {
    "shares it freely": "0",
    "lets others only read": "< a.R",
    // libuv's flag for sharing nothing.
    "shares nothing": String(0x10000000),
  };

  async function held(how: keyof typeof HOLDS) {
    const folder = windowsProject({
      "a.R": untidy,
      "b.R": UNTIDY,
      "../hold.js": HOLDER,
      "../hold.bat": `@%1 ..\\hold.js ${HOLDS[how]}\r\n`,
    });
    const start = (...args: string[]) =>
      once(spawn(WINE, args, { cwd: folder.root, env: WINE_ENV, stdio: "ignore" }), "exit");
    const ended = start("cmd", "/c", "..\\hold.bat", `Z:${NODE.replaceAll("/", "\\")}`);
    const release = () => {
      folder.write({ "../release": "" });
      return ended;
    };
    onTestFinished(async () => void (await release()));
    await vi.waitFor(() => folder.read("../held"), { timeout: 30_000 });
    return { ...folder, start, release };
  }

  test("is formatted if that program shares it freely", async () => {
    const { air, read, root } = await held("shares it freely");
    expect(air(["format", "."])).toMatchObject(SUCCESS);
    expect(read("a.R")).toBe(tidy);
    expect(readdirSync(root)).toEqual(["a.R", "b.R"]);
  });

  describe.each(["lets others only read", "shares nothing"] as const)("and %s", (how) => {
    test("gets a clear error, with nothing lost or left behind", async () => {
      const { air, read, root, release } = await held(how);
      const { code, stderr } = air(["format", "."]);
      expect(stderr).toMatch(/^error: a\.R: .*another program.*\n$/);
      expect(code).toBe(255);
      expect([read("a.R"), read("b.R")]).toEqual([untidy, TIDY]);
      expect(readdirSync(root)).toEqual(["a.R", "b.R"]);
      await release();
      expect(air(["format", "."])).toMatchObject(SUCCESS);
      expect(read("a.R")).toBe(tidy);
    });

    test("is formatted if that program soon lets go", async () => {
      const { start, read, root, write, release } = await held(how);
      // Files are taken in order, so once this one is done, the held one is being tried.
      write({ "0.R": UNTIDY });
      const exit = start(AIR, "format", ".");
      await vi.waitFor(() => expect(read("0.R")).toBe(TIDY), { timeout: 30_000, interval: 5 });
      await setTimeout(50);
      await release();
      expect((await exit)[0]).toBe(0);
      expect(read("a.R")).toBe(tidy);
      expect(readdirSync(root)).toEqual(["0.R", "a.R", "b.R"]);
    });
  });
});
