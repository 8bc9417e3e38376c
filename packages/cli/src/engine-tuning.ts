import { setFlagsFromString } from "node:v8";
import { LARGE_HEAP, MIB, usedHeap } from "./heap";

const MEDIUM_HEAP = 20 * MIB;
/** Reading a file of this size takes at least `MEDIUM_HEAP`. */
const MEDIUM_FILE = MIB;

interface Stage {
  /** The heap in use at which the stage begins. */
  readonly from: number;
  readonly flags: readonly string[];
}

/** V8's flags for an ever larger input. Each stage adds to those before it. */
const STAGES: readonly Stage[] = [
  {
    from: 0,
    flags: [
      // A command is over in seconds, and inlining takes longer to compile than it then saves.
      "--no-turbo-inlining",
      // In the benchmark, putting long-lived objects straight into the old generation is slower.
      "--no-allocation-site-pretenuring",
      // Getting fresh memory for a larger young generation costs more than a small site wins back.
      "--semi-space-growth-factor=1",
      // Full collections may be rare while there is little memory to waste.
      "--heap-growing-percent=200",
    ],
  },
  { from: MEDIUM_HEAP, flags: ["--semi-space-growth-factor=16"] },
  { from: LARGE_HEAP, flags: ["--heap-growing-percent=20"] },
];

let stagesBegun = 0;
let expectedHeap = 0;

/** Lets a large file skip the first stage, whose small young generation would slow it down. */
export function expectFileOf(bytes: number): void {
  if (bytes >= MEDIUM_FILE) expectedHeap = MEDIUM_HEAP;
}

/**
 * Sets V8's flags for the size that the input has reached. Do not call it at start-up: once any
 * flag has changed, Node compiles its built-in modules from source, which is slower.
 */
export function tuneEngine(): void {
  const used = Math.max(usedHeap(), expectedHeap);
  for (const { from, flags } of STAGES.slice(stagesBegun)) {
    if (used < from) return;
    for (const flag of flags) setFlagsFromString(flag);
    stagesBegun++;
  }
}
