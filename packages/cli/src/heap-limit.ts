import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8";
import { diagnosticOf, nowhere, SynthError } from "@bareos-cdk/core";

const MIB = 2 ** 20;
/** The part of V8's limit that is set aside for new objects. */
const YOUNG_GENERATION = 48 * MIB;
/** V8 gives up when collecting leaves more than this share in use. */
const NEARLY_FULL = 0.8;

export function throwIfHeapIsNearlyFull(): void {
  const limit = getHeapStatistics().heap_size_limit - YOUNG_GENERATION;
  const old = getHeapSpaceStatistics().filter((space) => !space.space_name.startsWith("new"));
  const used = old.reduce((sum, space) => sum + space.space_used_size, 0);
  if (used < limit * NEARLY_FULL) return;
  const mebibytes = Math.round(limit / MIB);
  const message = `Node's heap of ${mebibytes} MiB is too small for this input. Give it more, as with NODE_OPTIONS=--max-old-space-size=${mebibytes * 4}.`;
  throw new SynthError([diagnosticOf("limit-exceeded", message, nowhere)]);
}
