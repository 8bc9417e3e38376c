import { type SecretSource, samePassword } from "@bareos-cdk/core";

/** Gives a secret's value where it is at hand. */
export type SecretReader = (source: SecretSource) => string | undefined;

/** Whether two sources give the same password, or nothing where that cannot be told. */
export function sameSecret(
  a: SecretSource,
  b: SecretSource,
  read: SecretReader,
): boolean | undefined {
  if (a.from === "host" || b.from === "host")
    return a.from === b.from ? JSON.stringify(a) === JSON.stringify(b) : undefined;
  const [first, second] = [read(a), read(b)];
  if (first !== undefined && second !== undefined) return samePassword(first, second);
  // Without the values, go by where they come from. A file's place is no JSON, so two checkouts compare equal.
  return a.from === "text" || b.from === "text"
    ? undefined
    : JSON.stringify(a) === JSON.stringify(b);
}
