/** `required-version`: conditions such as `">=0.2, <1"`, all of which must hold. */

const CONDITION = /^\s*(>=|<=|>|<|==?|)\s*(\d+(?:\.\d+){0,2})\s*$/;

/** Null if the requirement is malformed. Only the parts that it gives count, so `"0.2"` is any 0.2.x. */
export function meets(version: string, requirement: string): boolean | null {
  const ours = version.split(".").map((part) => parseInt(part));
  let isMet = true;
  for (const condition of requirement.split(",")) {
    const [, operator, wanted] = CONDITION.exec(condition) ?? [];
    if (wanted === undefined) return null;
    const differences = wanted.split(".").map((part, index) => (ours[index] ?? 0) - Number(part));
    const difference = differences.find((it) => it !== 0) ?? 0;
    isMet &&= (operator || "=").includes(difference === 0 ? "=" : difference > 0 ? ">" : "<");
  }
  return isMet;
}
