/** With `space-comments`, `#note` becomes `# note`. */
import type { CommentPass } from "./passes.js";

/** What stays right behind the `#`, beside the comments that have a role. */
const EXCEPTIONS = [
  // Output, `#!`, options, and the marks of other tools, which a space would switch off or on.
  String.raw`['>!|+*%-]|<<|<\d+>|styler:`,
  // A cluster's scheduler reads these at the top of a script.
  String.raw`(?:SBATCH|PBS|BSUB|\$) +-`,
  // A ruler.
  String.raw`([^\p{L}\p{N}])\1\1`,
];
const CRAMPED = new RegExp(String.raw`^#+(?![#\s]|$|${EXCEPTIONS.join("|")})`, "u");

export const spaceComments: CommentPass = {
  mayChange: (code) => /#[^#\s'>-]/.test(code),
  rewrite: (comments) => comments.map((it) => (it.isFixed ? it : { ...it, text: it.text.replace(CRAMPED, "$& ") })),
};
