import { type CollectedApp, setCollector } from "@bareos-cdk/constructs";
import { unreadable } from "@bareos-cdk/core";
import type { LoadedInput } from "../loaded-input";
import { withModule } from "./import-module";
import { runToEnd } from "./run-to-end";

async function collectApps(
  importIt: () => Promise<unknown>,
  ownsProcess: boolean,
): Promise<CollectedApp[]> {
  const apps: CollectedApp[] = [];
  const called = new Promise<void>((resolve) =>
    setCollector({ add: (app) => apps.push(app), synthCalled: resolve }),
  );
  const { write } = process.stdout;
  // Standard output is for the command's result.
  if (ownsProcess) process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    await runToEnd(
      importIt,
      { called, wasCalled: () => apps.some((app) => app.synthOptions) },
      ownsProcess,
    );
    return apps;
  } finally {
    process.stdout.write = write;
    // Whatever the app still does later, it must not write.
    if (!ownsProcess) setCollector(undefined);
  }
}

function chooseApp(entry: string, apps: readonly CollectedApp[]): LoadedInput {
  const synthesized = apps.filter((app) => app.synthOptions);
  const [app, ...others] =
    synthesized.length > 0 ? synthesized : apps.filter((each) => !each.loaded);
  if (app && others.length === 0) {
    const { outdir = app.outdir, flatten, strict } = app.synthOptions ?? {};
    return { source: app.source(), outdir, flatten, strict };
  }
  const message = app
    ? "it creates several Apps. Call synth() on exactly one."
    : "it creates no App. Add: const app = new App();";
  return { source: unreadable({ code: "app-error", message, at: () => ({ file: entry }) }) };
}

async function run(entry: string, ownsProcess: boolean): Promise<LoadedInput> {
  const outcome = await withModule(entry, async (importIt) =>
    chooseApp(entry, await collectApps(importIt, ownsProcess)),
  );
  return "result" in outcome ? outcome.result : { source: unreadable(...outcome.findings) };
}

let running: Promise<unknown> = Promise.resolve();

/**
 * Runs an app and takes its construct tree. Apps take turns, because they report to one collector.
 * @param ownsProcess Nothing else runs in this process, so the app can be waited for and its output diverted.
 */
export function runApp(entry: string, ownsProcess: boolean): Promise<LoadedInput> {
  const result = running.then(() => run(entry, ownsProcess));
  running = result.catch(() => undefined);
  return result;
}
