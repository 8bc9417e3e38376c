import { type Configuration, forgetPlaces } from "@bareos-cdk/core";
import { collectGarbage, LARGE_HEAP, usedHeap } from "./heap";

/** Frees the input's memory, in a command whose result names no file or line. */
export function keepOnlyValues(configuration: Configuration): void {
  forgetPlaces(configuration);
  // Left to itself, V8 would go on with a collection that still counts the input as in use.
  if (usedHeap() >= LARGE_HEAP) collectGarbage();
}
