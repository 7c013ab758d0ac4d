import { expect, test } from "vitest";
import { readLayers } from "../../src/config/layers.js";
import { airToml, OFFERED_KEYS, parseList } from "../../src/apps/playground/options.js";
import { DEFAULT_OPTIONS, FORMAT_OPTIONS } from "../../src/style/options.js";
import { project } from "../support/project.js";

test("every option that shapes a whole text is offered", () => {
  const names = Object.keys(FORMAT_OPTIONS).filter((name) => name !== "narrowRanges");
  expect(OFFERED_KEYS.map(({ setting }) => setting)).toEqual(names);
});

test("the air.toml leaves out defaults, and sets apart what Posit's Air rejects", () => {
  expect(airToml({ ...DEFAULT_OPTIONS })).toBe("[format]\n# All at their defaults.\n");
  expect(airToml({ fill: ["c"], lineWidth: 60, skip: [] })).toBe(
    '[format]\nline-width = 60\n# These go into air-ts.toml, under [format]:\nfill = ["c"]\n',
  );
});

test("the command reads the air.toml", () => {
  const toml = airToml({ indentStyle: "tab", defaultTable: false, skip: ['a"\\', "é"], quoteStyle: "double" });
  expect(readLayers(project({ "air.toml": toml }).path("air.toml"), "0.2.0")).toMatchObject({ ok: true });
});

test("a list is typed with commas, spaces or quotes", () => {
  expect(parseList(` a,b  "c.d", 'e', `)).toEqual(["a", "b", "c.d", "e"]);
  expect(parseList(" ")).toEqual([]);
});
