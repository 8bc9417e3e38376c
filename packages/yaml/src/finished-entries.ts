// Splits an object that is still being parsed. Its finished entries become an object of their own,
// and the last entry stays behind as if it were the first.
import type { CST } from "yaml";

export type MapToken = CST.BlockMap | CST.FlowCollection;

export const isMapToken = (token: CST.Token): token is MapToken =>
  token.type === "block-map" || (token.type === "flow-collection" && token.start.source === "{");

export function takeFromBlock(map: CST.BlockMap): CST.BlockMap | undefined {
  const last = map.items.at(-1);
  if (!last || map.items.length === 1) return undefined;
  const finished = { ...map, items: map.items.splice(0, map.items.length - 1) };
  map.offset = (last.start[0] ?? last.key ?? last.sep?.[0] ?? map).offset;
  return finished;
}

/**
 * Splits only at a comma that stands alone. With a comment or a mistake next to it, the library
 * needs the entries on both sides.
 */
export function takeFromBraces(map: CST.FlowCollection): CST.FlowCollection | undefined {
  const [previous, last] = map.items.slice(-2);
  const [comma, ...others] = last?.start.filter(({ type }) => !/space|newline/.test(type)) ?? [];
  if (!last || !previous?.value || comma?.type !== "comma" || others.length > 0) return undefined;
  last.start = last.start.filter((token) => token !== comma);
  const brace: CST.SourceToken = { ...comma, type: "flow-map-end", source: "}" };
  return { ...map, items: map.items.splice(0, map.items.length - 1), end: [brace] };
}
