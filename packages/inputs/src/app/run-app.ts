import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type CollectedApp, setCollector, stackLocations } from "@bareos-cdk/constructs";
import { type Finding, SynthError, unreadable } from "@bareos-cdk/core";
import type { LoadedInput } from "../loaded-input";
import { bundleApp } from "./bundle-app";

function thrownBy(entry: string, error: unknown): Finding {
  // Source maps have turned the app's frames into the user's files.
  const frames = stackLocations(error instanceof Error ? (error.stack ?? "") : "");
  const frame = frames.find(
    (each) => each && !each.file.startsWith(__dirname) && !/[\\/]node_modules[\\/]|app\.mjs$/.test(each.file),
  );
  const reason = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
  return { code: "app-error", message: `the app threw ${reason}`, at: () => frame ?? { file: entry } };
}

/** An app may go on after its last statement, as `main()` without `await` does. */
function untilSynthOrIdle(synthCalled: Promise<void>): Promise<void> {
  return new Promise<void>((resolve, reject) => {
    const settle = (error?: unknown) => {
      process.off("beforeExit", finish).off("uncaughtException", settle);
      if (error === undefined) resolve();
      else reject(error);
    };
    const finish = () => settle();
    process.on("beforeExit", finish).on("uncaughtException", settle);
    void synthCalled.then(finish);
  });
}

async function collectApps(module: string, ownsProcess: boolean): Promise<CollectedApp[]> {
  const apps: CollectedApp[] = [];
  const synthCalled = new Promise<void>((resolve) =>
    setCollector({ add: (app) => apps.push(app), synthCalled: resolve }),
  );
  const { write } = process.stdout;
  // Standard output is for the command's result.
  if (ownsProcess) process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    process.setSourceMapsEnabled(true);
    await import(pathToFileURL(module).href);
    if (ownsProcess) await untilSynthOrIdle(synthCalled);
    return apps;
  } finally {
    process.stdout.write = write;
    // Whatever the app still does later, it must not write.
    if (!ownsProcess) setCollector(undefined);
  }
}

function chooseApp(entry: string, apps: readonly CollectedApp[]): LoadedInput {
  const synthesized = apps.filter((app) => app.synthOptions);
  const [app, ...others] = synthesized.length > 0 ? synthesized : apps;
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
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "bareos-cdk-")));
  const cleanUp = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", cleanUp);
  try {
    const module = join(folder, "app.mjs");
    const bundle = await bundleApp(entry, module);
    if ("findings" in bundle) return { source: unreadable(...bundle.findings) };
    writeFileSync(module, bundle.code);
    return chooseApp(entry, await collectApps(module, ownsProcess));
  } catch (error) {
    if (error instanceof SynthError) throw error;
    return { source: unreadable(thrownBy(entry, error)) };
  } finally {
    process.off("exit", cleanUp);
    cleanUp();
  }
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
