// V8 aborts when its heap is full, and nothing can catch that. So long loops check it first.
import type { SynthError } from "./diagnostics/synth-error";

const STEPS_BETWEEN_LOOKS = 256;

let look: (() => void) | undefined;
let steps = 0;

/**
 * Only for a process that does nothing else. In a user's program a full heap may be normal.
 * @param throwIfNearlyFull Is called now and then during work that grows with the input.
 */
export function watchHeap(throwIfNearlyFull: () => void): void {
  look = throwIfNearlyFull;
}

/** Call it in each round of a loop that grows with the input. It may throw a `SynthError`. */
export function checkHeap(): void {
  if (look && ++steps % STEPS_BETWEEN_LOOKS === 0) look();
}

/** Whether `checkHeap` threw this. Every other limit is that of a file. */
export const isHeapFull = ({ diagnostics }: SynthError): boolean =>
  diagnostics.some(({ code, file }) => code === "limit-exceeded" && file === undefined);
