import { getHeapStatistics } from "node:v8";
import { diagnosticOf, nowhere, SynthError } from "@bareos-cdk/core";
import { collectGarbage, MIB, usedHeap } from "./heap";

/** V8 gives up when collecting leaves more than this share in use. */
const TOO_FULL = 0.8;
/** Garbage counts here. It is higher, so that an input which just fits is seldom collected. */
const WORTH_A_LOOK = 0.85;

/**
 * V8's own figure includes the young generation, whose size depends on Node's release. Beside the
 * default limit that is little, but beside one that the user has set it may be the larger part.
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
