/**
 * The text of `JSON.stringify(tree, null, 2)`, in pieces. The tree's leaves are functions that give
 * their values, so that only one is in memory at a time.
 */
export function* jsonPieces(tree: object, lineStart = "\n"): Iterable<string> {
  if (typeof tree === "function") {
    yield JSON.stringify(tree(), null, 2).replaceAll("\n", lineStart);
    return;
  }
  const inner = `${lineStart}  `;
  let separator = "{";
  for (const [key, member] of Object.entries(tree)) {
    yield `${separator}${inner}${JSON.stringify(key)}: `;
    yield* jsonPieces(member, inner);
    separator = ",";
  }
  yield separator === "{" ? "{}" : `${lineStart}}`;
}
