import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import type { Draft } from "../../src/apps/playground/draft.js";
import { fromFragment, MAX_FRAGMENT_LENGTH, MAX_UNPACKED_BYTES, toFragment } from "../../src/apps/playground/link.js";

const draft: Draft = { code: "s='é😀 #%&+'\n\tx\0", kind: "sweave", options: { lineWidth: 40, skip: ["a", "b"] } };
const packed = (content: unknown) => `#v1=${deflateSync(JSON.stringify(content)).toString("base64url")}`;
const refusal = (words: string) => ({ ok: false, error: expect.stringContaining(words) });

test("a draft comes back from its fragment, which needs no escapes", async () => {
  const fragment = await toFragment(draft);
  expect(fragment).toEqual({ ok: true, value: expect.stringMatching(/^#v1=[\w-]+$/) });
  expect(await fromFragment(fragment.ok && fragment.value)).toEqual({ ok: true, value: draft });
});

test("links that were shared keep their format", async () => {
  expect(await fromFragment(packed(draft))).toEqual({ ok: true, value: draft });
});

test("a link that is cut short anywhere is damaged", async () => {
  const fragment = packed(draft);
  for (let end = 1; end < fragment.length; end++) {
    expect(await fromFragment(fragment.slice(0, end))).toEqual(refusal("damaged"));
  }
});

test("a wrong character never gives other code", async () => {
  const fragment = packed(draft);
  for (let at = 1; at < fragment.length; at++) {
    const result = await fromFragment(
      fragment.slice(0, at) + (fragment[at] === "A" ? "B" : "A") + fragment.slice(at + 1),
    );
    expect(result).toEqual(result.ok ? { ok: true, value: draft } : refusal("damaged"));
  }
});

test.each([
  [null, "damaged"],
  [{ ...draft, code: 1 }, "damaged"],
  [{ ...draft, kind: "toString" }, "damaged"],
  [{ ...draft, options: [] }, "damaged"],
  [{ ...draft, options: { lineWidth: 0 } }, "line-width must be a whole number from 1 to 320"],
  [{ ...draft, options: { exclude: [] } }, "this version does not have"],
])("%j is refused", async (content, words) => {
  expect(await fromFragment(packed(content))).toEqual(refusal(words));
});

test.each([
  ["long", randomBytes(MAX_FRAGMENT_LENGTH).toString("base64")],
  ["short, but large when unpacked", " ".repeat(MAX_UNPACKED_BYTES)],
])("a link that is %s is neither made nor opened", async (_, code) => {
  expect(await toFragment({ ...draft, code })).toEqual(refusal("too much code"));
  expect(await fromFragment(packed({ ...draft, code }))).toEqual(refusal("too much code"));
});
