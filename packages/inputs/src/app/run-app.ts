import type { RegisteredApp } from "@bareos-cdk/constructs";
import { unreadable } from "@bareos-cdk/core";
import type { LoadedInput } from "../loaded-input";
import { type RunOptions, runProgram } from "./program-run";

/** The App on which the program called `synth()`, or else the only one that it created. */
function chooseApp(entry: string, apps: readonly RegisteredApp[]): LoadedInput {
  const synthesized = apps.filter((app) => app.synthOptions);
  const [app, ...others] =
    synthesized.length > 0 ? synthesized : apps.filter((each) => !each.loaded);
  if (app && others.length === 0) {
    const outdir = app.synthOptions?.outdir ?? app.outdir;
    return {
      source: app.source(),
      synth: { ...app.synthOptions, outdir },
      dismantle: app.dismantle,
    };
  }
  const message = app
    ? "it creates several Apps. Call synth() on exactly one."
    : "it creates no App. Add: const app = new App();";
  return { source: unreadable({ code: "app-error", message, at: () => ({ file: entry }) }) };
}

/** Runs an app, and takes what its construct tree declares. */
export async function runApp(
  entry: string,
  { context, ownsProcess }: RunOptions,
): Promise<LoadedInput> {
  const options = { context, ownsProcess, waitsForSynth: ownsProcess };
  const outcome = await runProgram(entry, options, ({ apps }) => chooseApp(entry, apps));
  return "findings" in outcome ? { source: unreadable(...outcome.findings) } : outcome;
}
