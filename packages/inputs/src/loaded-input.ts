import type { Source } from "@bareos-cdk/core";

/** An input's resources, and what an app asked of its own `synth()`. */
export interface LoadedInput {
  readonly source: Source;
  readonly outdir?: string;
  readonly flatten?: boolean;
  readonly strict?: boolean;
}
