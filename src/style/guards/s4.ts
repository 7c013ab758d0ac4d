import { type FunctionDefinition, Kind } from "../../syntax/tree.js";
import type { Context } from "../context.js";

const DISPATCH = ["standardGeneric"];

/** S4 takes a function whose body is anything but this very call for a nonstandard generic, so it gets no braces. */
export function isS4Generic({ body }: FunctionDefinition, context: Context): boolean {
  return body.kind === Kind.Call && context.callsOneOf(body, DISPATCH);
}
