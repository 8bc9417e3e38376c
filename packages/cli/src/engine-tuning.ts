import { getHeapStatistics, setFlagsFromString } from "node:v8";

const LARGE_HEAP = 64 * 2 ** 20;

let presentGrowth: number | undefined;

/**
 * Sets V8's flags for a large input. Do not call it at start-up: once any flag has changed, Node
 * compiles its built-in modules from source, which is slower.
 */
export function tuneEngine(): void {
  if (presentGrowth === undefined) {
    // A command is over in seconds, and inlining takes longer to compile than it then saves.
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
