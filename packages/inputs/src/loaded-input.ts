import type { RequestedSynth } from "@bareos-cdk/constructs";
import type { Source } from "@bareos-cdk/core";

/** An input's resources. */
export interface LoadedInput {
  readonly source: Source;
  /** What an app asked of its own `synth()`. */
  readonly synth?: RequestedSynth;
  /** Takes an app's construct tree apart, to free its memory. Call it only after its rules ran. */
  readonly dismantle?: () => void;
}
