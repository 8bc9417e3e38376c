import { getHeapStatistics } from "node:v8";
import { diagnosticOf, nowhere, SynthError } from "@bareos-cdk/core";
import { collectGarbage, MIB, usedHeap } from "./heap";

/** V8 gives up when collecting leaves more than this share in use. */
const TOO_FULL = 0.8;
/**
 * At this share, garbage included, we collect and measure again.
 * It lies above `TOO_FULL`, so that an input which just fits causes few collections.
 */
const WORTH_A_LOOK = 0.85;

/**
 * The user's `--max-old-space-size`, or else V8's limit. V8's limit adds the young generation,
 * up to 192 MiB in Node 24, so it would overstate a small heap.
 */
function heapLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Math.min(Number(given) * MIB || Infinity, getHeapStatistics().heap_size_limit);
}

// Read at start-up, since an app may change NODE_OPTIONS for programs of its own.
const limit = heapLimit();

export function throwIfHeapIsNearlyFull(): void {
  if (usedHeap() < limit * WORTH_A_LOOK) return;
  collectGarbage();
  if (usedHeap() < limit * TOO_FULL) return;
  const mebibytes = Math.round(limit / MIB);
  const message = `Node's heap of ${mebibytes} MiB is too small for this input. Give it more, as with NODE_OPTIONS=--max-old-space-size=${mebibytes * 4}.`;
  throw new SynthError([diagnosticOf("limit-exceeded", message, nowhere)]);
}
