import { getHeapStatistics, setFlagsFromString } from "node:v8";

const LARGE_HEAP = 64 * 2 ** 20;

let presentGrowth: number | undefined;

/**
 * Fits V8 to the input. Call it only once that has turned out to be large: after a change of any
 * flag, Node compiles its own modules from source, which slows its start.
 */
export function tuneEngine(): void {
  if (presentGrowth === undefined) {
    // Each step of a command is short, so code that is optimized sooner beats code that is faster.
    setFlagsFromString("--no-turbo-inlining");
    // In the benchmark, putting long-lived objects straight into the old generation is slower.
    setFlagsFromString("--no-allocation-site-pretenuring");
  }
  // By how many percent the heap may grow until the next full collection.
  // Collecting seldom saves time while the heap is small, and wastes memory once it is large.
  const growth = getHeapStatistics().used_heap_size < LARGE_HEAP ? 200 : 20;
  if (growth !== presentGrowth) setFlagsFromString(`--heap-growing-percent=${growth}`);
  presentGrowth = growth;
}
