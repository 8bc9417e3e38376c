import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { causeOf } from "@bareos-cdk/conf";
import { unreadable } from "@bareos-cdk/core";
import { runApp } from "./app/run-app";
import type { LoadedInput } from "./loaded-input";

export interface LoadOptions {
  /** Nothing else runs in this process. */
  readonly ownsProcess?: boolean;
}

const ENTRY_FILES = ["main.ts", "main.mts", "main.js", "main.mjs"];

const refuse = (file: string, message: string): LoadedInput => ({
  source: unreadable({ code: "input-error", message, at: () => ({ file }) }),
});

function loadPath(path: string, options: LoadOptions): LoadedInput | Promise<LoadedInput> {
  if (statSync(path).isDirectory()) {
    const entry = ENTRY_FILES.find((name) => existsSync(join(path, name)));
    return entry ? loadPath(join(path, entry), options) : refuse(path, "this folder holds no main.ts.");
  }
  if (/\.[cm]?[jt]s$/i.test(path)) return runApp(path, options.ownsProcess ?? false);
  return refuse(path, "this is not a .ts, .mts, .js or .mjs app.");
}

/** Reads any kind of input. What cannot be read becomes a finding of its source. */
export async function loadInput(input: string, options: LoadOptions = {}): Promise<LoadedInput> {
  const path = resolve(input);
  try {
    return await loadPath(path, options);
  } catch (error) {
    return refuse(path, `cannot read the input: ${causeOf(error)}.`);
  }
}
