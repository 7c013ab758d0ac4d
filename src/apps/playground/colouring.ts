/** Colours for R, alone or in the chunks of a document. It only colours: the formatter finds chunks by itself. */
import { HighlightStyle, StreamLanguage, type StreamParser, syntaxHighlighting } from "@codemirror/language";
import { r } from "@codemirror/legacy-modes/mode/r";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Kind } from "./draft.js";

const script: StreamParser<unknown> = {
  ...r,
  token(stream, state) {
    const style = r.token(stream, state);
    const isName = style === "variable" || style === "builtin";
    return isName && stream.peek() === "(" ? "variableName.function" : style;
  },
};

interface DocumentState {
  /** R's own state, inside a chunk. */
  chunk: object | null;
}

function documentWith(opening: RegExp, closing: RegExp): StreamParser<DocumentState> {
  return {
    startState: () => ({ chunk: null }),
    copyState: ({ chunk }) => ({ chunk: chunk && { ...chunk } }),
    token(stream, state) {
      if (stream.sol() && stream.match(state.chunk ? closing : opening)) {
        state.chunk = state.chunk ? null : (script.startState?.(stream.indentUnit) as object);
        stream.skipToEnd();
        return "meta";
      }
      if (state.chunk) return script.token(stream, state.chunk);
      stream.skipToEnd();
      return null;
    },
  };
}

export const LANGUAGES: Readonly<Record<Kind, Extension>> = {
  script: StreamLanguage.define(script),
  markdown: StreamLanguage.define(documentWith(/^[\s>]*`{3,}\s*\{[rR][\s,}]/, /^[\s>]*`{3,}\s*$/)),
  sweave: StreamLanguage.define(documentWith(/^\s*<<.*>>=/, /^\s*@\s*(%|$)/)),
};

/** The style sheet has the colours, for light and for dark. */
export const COLOURS: Extension = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: "r-comment" },
    { tag: tags.keyword, class: "r-keyword" },
    { tag: tags.string, class: "r-string" },
    { tag: [tags.number, tags.atom], class: "r-constant" },
    { tag: [tags.operator, tags.special(tags.variableName)], class: "r-operator" },
    { tag: tags.function(tags.variableName), class: "r-call" },
    { tag: tags.meta, class: "r-fence" },
  ]),
);
