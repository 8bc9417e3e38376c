import { type Configuration, forgetPlaces } from "@bareos-cdk/core";
import type { LoadedInput } from "@bareos-cdk/inputs";
import { collectGarbage, LARGE_HEAP, usedHeap } from "./heap";

/** Frees an input's memory, once its diagnostics are out. The values no longer know their places. */
export function onlyValuesOf(input: LoadedInput & { configuration: Configuration }): Configuration {
  input.dismantle?.();
  forgetPlaces(input.configuration);
  // A collection that V8 has already begun would still keep the input, so force a new one.
  if (usedHeap() >= LARGE_HEAP) collectGarbage();
  return input.configuration;
}
