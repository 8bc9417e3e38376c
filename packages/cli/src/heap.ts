import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

export const MIB = 2 ** 20;
/** From here on, saving memory is worth some time. */
export const LARGE_HEAP = 64 * MIB;

/** In bytes, with the garbage that has not been collected yet. */
export const usedHeap = (): number => getHeapStatistics().used_heap_size;

export function collectGarbage(): void {
  // Only a context that is made after this flag gets the function.
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
}
