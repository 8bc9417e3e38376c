import { type SecretSource, samePassword } from "@bareos-cdk/core";

/** Returns a secret's value, if it can be read here. */
export type SecretReader = (source: SecretSource) => string | undefined;

/** Whether two sources give the same password, or nothing where that cannot be told. */
export function sameSecret(
  a: SecretSource,
  b: SecretSource,
  read: SecretReader,
): boolean | undefined {
  if (a.from === "host" || b.from === "host") {
    return a.from === b.from ? JSON.stringify(a) === JSON.stringify(b) : undefined;
  }
  const first = read(a);
  const second = read(b);
  if (first !== undefined && second !== undefined) return samePassword(first, second);
  // Without the values, compare the sources.
  // Secret files are compared by relative path, so that two checkouts of one source are equal.
  return a.from === "text" || b.from === "text"
    ? undefined
    : JSON.stringify(a) === JSON.stringify(b);
}
