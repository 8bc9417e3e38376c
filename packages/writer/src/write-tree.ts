import { join } from "node:path";
import { causeOf, type Diagnostic, diagnosticOf, SynthError } from "@bareos-cdk/core";
import { applyPlan, type Progress } from "./apply";
import { FolderView } from "./folder-view";
import type { OutputFile } from "./output-file";
import { type Plan, type PlanOptions, planOutput } from "./plan";

export interface WriteOptions extends PlanOptions {
  /** Change nothing, and fail if something would change. */
  readonly check?: boolean;
  /** Further reasons not to go ahead. */
  readonly review?: (plan: Plan) => readonly Diagnostic[];
  readonly progress?: Progress;
}

/** Paths relative to the output folder. */
export interface Changes {
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
}

function drift({ create, replace, remove }: Plan, folder: string): Diagnostic[] {
  const report = (message: string) => (path: string) =>
    diagnosticOf("out-of-date", message, () => ({ file: join(folder, path) }));
  return [
    ...create.map(({ path }) => path).map(report("this file is missing.")),
    ...replace
      .map(({ path }) => path)
      .map(report("this file differs from what synth would write.")),
    ...remove.map(report("this file is no longer generated.")),
  ];
}

/**
 * Makes a folder hold these files, and no others from an earlier run.
 * Throws a `SynthError` where it cannot.
 */
export function writeTree(
  files: readonly OutputFile[],
  folder: string,
  options: WriteOptions,
): Changes {
  const view = new FolderView(folder);
  try {
    const plan = planOutput(files, view, options);
    const problems = [
      ...plan.conflicts,
      ...(options.review?.(plan) ?? []),
      ...(options.check ? drift(plan, folder) : []),
    ];
    if (problems.length > 0) throw new SynthError(problems);
    if (!options.check) applyPlan(plan, view, options.progress);
    const paths = (some: readonly OutputFile[]) => some.map(({ path }) => path).sort();
    return {
      written: paths([...plan.create, ...plan.replace]),
      removed: plan.remove,
      unchanged: paths(plan.unchanged),
    };
  } catch (error) {
    const message = `cannot ${options.check ? "read" : "update"} the output folder: ${causeOf(error)}.`;
    throw new SynthError([diagnosticOf("output-error", message, () => ({ file: folder }))]);
  }
}
