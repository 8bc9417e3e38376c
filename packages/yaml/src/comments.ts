// Finds the comments of a document's entries, so that import can keep them.
import { type Document, isMap, isSeq, type Node, type Pair, type ParsedNode } from "yaml";

const SCHEMA_LINE = /^\s*yaml-language-server:/;

function linesOf(comments: readonly (string | null | undefined)[]): string[] | undefined {
  if (!comments.some(Boolean)) return undefined;
  const lines = comments.flatMap((comment) => comment?.split("\n") ?? []);
  return lines.filter((line) => line !== "" && !SCHEMA_LINE.test(line));
}

/** A comment before an object is that of its first entry, which takes it from there. */
function around(node: Node | null): (string | null | undefined)[] {
  const items = isSeq(node) ? node.items.flatMap((item) => around(item as Node)) : [];
  return [
    isMap(node) && node.items.length > 0 ? undefined : node?.commentBefore,
    ...items,
    node?.comment,
  ];
}

const isCommented = (node: Node | null): boolean => Boolean(node?.commentBefore || node?.comment);

export const commentsBefore = (node: Node) => linesOf([node.commentBefore]);

export function commentsOfPair({ key, value }: Pair<ParsedNode, ParsedNode | null>) {
  // Most entries have none, and a large site has too many to make lists for nothing.
  if (!isCommented(key) && !isCommented(value) && !isSeq(value)) return undefined;
  return linesOf([key?.commentBefore, key?.comment, ...around(value)]);
}

export const commentsOfDocument = ({ commentBefore, comment }: Document): string[] =>
  linesOf([commentBefore, comment]) ?? [];
