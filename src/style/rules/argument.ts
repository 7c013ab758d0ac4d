import { concat, type Doc, hardline, ifBreak, indent } from "../../layout/doc.js";
import { type Argument, type Atom, type Call, Kind, type Parameter } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { spaceAroundEqualSign } from "../spacing.js";
import { partsOf } from "./list-parts.js";
import { printNode } from "./node.js";

/** One argument or parameter: `x`, `name = x`, `name = ` or nothing. */
export function printArgument(item: Argument | Parameter, context: Context): Doc {
  const { name, value } = item;
  if (!name) return value ? printNode(value, context) : "";
  // Only a comment such as `# nolint` stays after the name, as in `a = # nolint`. The value then goes on the next line.
  if (value && name.comments?.trailing.length && item.kind === Kind.Argument) {
    return [printNameAndSign(name, "", context), indent([hardline, printNode(value, context)])];
  }
  if (value) return concat(printNameBeforeValue(name, context), printNode(value, context));
  if (item.kind === Kind.Parameter) return printNode(name, context);
  const space = spaceAroundEqualSign(context.options);
  return printNameAndSign(name, isFollowedByComma(item, context) ? space : ifBreak("", space), context);
}

/** The comma may also be on a later line, as a part of verbatim code. */
function isFollowedByComma(item: Argument, context: Context): boolean {
  const call = item.parent as Call;
  if (!context.verbatim.hasItemsOf(call)) return call.items.at(-1) !== item;
  return partsOf(call, context).some((part) => part.item === item && part.takesComma);
}

/** The `name = ` of an argument whose value follows on the same line. */
export function printNameBeforeValue(name: Atom, context: Context): Doc {
  return printNameAndSign(name, spaceAroundEqualSign(context.options), context);
}

export function printNameAndSign(name: Atom, after: Doc, context: Context): Doc {
  return concat(printNode(name, context), concat(`${spaceAroundEqualSign(context.options)}=`, after));
}
