import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { APP_BUNDLE, stackLocations } from "@bareos-cdk/constructs";
import { type Finding, SynthError } from "@bareos-cdk/core";
import { bundleApp } from "./bundle-app";
import { AppStopped } from "./run-to-end";

function thrownBy(entry: string, error: unknown): Finding {
  // Source maps have turned the app's frames into the user's files.
  const frames = stackLocations(error instanceof Error ? (error.stack ?? "") : "");
  const frame = frames.find(
    (each) =>
      each &&
      !each.file.startsWith(__dirname) &&
      !each.file.endsWith(APP_BUNDLE) &&
      !/[\\/]node_modules[\\/]/.test(each.file),
  );
  const reason = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
  const message =
    error instanceof AppStopped ? `the app ${error.message}.` : `the app threw ${reason}`;
  return { code: "app-error", message, at: () => frame ?? { file: entry } };
}

/** Compiles a user's module and lets `run` import it. What goes wrong in either becomes findings. */
export async function withModule<Result>(
  entry: string,
  run: (importIt: () => Promise<Readonly<Record<string, unknown>>>) => Promise<Result>,
): Promise<{ result: Result } | { findings: Finding[] }> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "bareos-cdk-")));
  const cleanUp = () => rmSync(folder, { recursive: true, force: true });
  process.once("exit", cleanUp);
  try {
    const module = join(folder, APP_BUNDLE);
    const bundle = await bundleApp(entry, module);
    if ("findings" in bundle) return bundle;
    writeFileSync(module, bundle.code);
    process.setSourceMapsEnabled(true);
    return { result: await run(() => import(pathToFileURL(module).href)) };
  } catch (error) {
    if (error instanceof SynthError) throw error;
    return { findings: [thrownBy(entry, error)] };
  } finally {
    process.off("exit", cleanUp);
    cleanUp();
  }
}
