import { type Configuration, type Diagnostic, fails, SynthError } from "@bareos-cdk/core";
import type { OutputFile, Progress } from "@bareos-cdk/writer";
import { type Changes, type Plan, writeTree } from "@bareos-cdk/writer";
import { SYNTH_PATTERNS } from "./output/layout";
import { checkNeighbours } from "./output/neighbours";
import { type RenderOptions, render } from "./output/render";

export const DEFAULT_OUTDIR = "bareos.out";

export interface SynthesizeOptions extends RenderOptions {
  /** Without it nothing on disk is looked at or written. */
  readonly outdir?: string;
  readonly strict?: boolean;
  readonly check?: boolean;
  readonly force?: boolean;
  readonly progress?: Progress;
}

export interface Synthesis extends Changes {
  readonly files: readonly OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Renders a configuration and writes it.
 * With any error it writes nothing and throws a `SynthError`.
 */
export function synthesize(configuration: Configuration, options: SynthesizeOptions): Synthesis {
  const { outdir, strict, check, force = false, progress } = options;
  // Rendering goes ahead despite errors, so that missing secrets are reported in the same run.
  const rendered = render(configuration, options);
  const { files } = rendered;
  const diagnostics = [...configuration.diagnostics, ...rendered.diagnostics];
  if (fails(diagnostics, strict)) throw new SynthError(diagnostics);
  if (outdir === undefined) return { files, diagnostics, written: [], removed: [], unchanged: [] };
  const review = (plan: Plan) =>
    checkNeighbours(configuration, outdir, plan, options.singleFile ?? false);
  try {
    return {
      files,
      diagnostics,
      ...writeTree(files, outdir, {
        patterns: SYNTH_PATTERNS,
        owner: configuration.owner,
        force,
        check,
        progress,
        review,
      }),
    };
  } catch (error) {
    throw error instanceof SynthError
      ? new SynthError([...diagnostics, ...error.diagnostics])
      : error;
  }
}
