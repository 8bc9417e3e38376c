import { findSourceMap } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Locator, SourceLocation } from "@bareos-cdk/core";
import { propertyPositions } from "./property-positions";

/** A function or a class. */
export type Boundary = object;

// A function's name may hold anything, and so may a path; what tells them apart is how an absolute path starts.
const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:file:|\/|[A-Za-z]:\\|\\\\).*):(\d+):(\d+)\)?$/;

/** The name of the one file that an app is compiled into before it runs. */
export const APP_BUNDLE = "bareos-cdk-app.mjs";

const pathOf = (name: string): string => (name.startsWith("file:") ? fileURLToPath(name) : name);

/** Node maps the bundle's frames to the user's files, but not when a test runner formats the stack traces. */
function inUserFile(file: string, line: number, column: number): SourceLocation {
  const entry =
    file.endsWith(APP_BUNDLE) &&
    findSourceMap(pathToFileURL(file).href)?.findEntry(line - 1, column - 1);
  return entry && "originalSource" in entry
    ? {
        file: pathOf(entry.originalSource),
        line: entry.originalLine + 1,
        column: entry.originalColumn + 1,
      }
    : { file, line, column };
}

/** The place in each frame of a stack trace, or nothing for a frame without a file. */
export function stackLocations(stack: string): (SourceLocation | undefined)[] {
  return (stack.match(/^\s+at .*$/gm) ?? []).map((frame) => {
    const [, path, line, column] = FRAME.exec(frame) ?? [];
    return path === undefined ? undefined : inUserFile(pathOf(path), Number(line), Number(column));
  });
}

/**
 * Remembers who called `boundary`, and later finds the properties that the call spells out.
 * Taking a frame is cheap; turning it into text and reading the file wait until a diagnostic asks.
 * @param depth 1 for the caller itself, 2 for the caller's caller.
 */
export function captureCallSite(boundary: Boundary, depth = 1): Locator {
  const holder: { stack?: string } = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = depth;
  Error.captureStackTrace(holder, boundary as () => void);
  Error.stackTraceLimit = limit;

  let call: SourceLocation | undefined;
  let properties: ReadonlyMap<string, SourceLocation> | undefined;
  return (path) => {
    call ??= stackLocations(holder.stack ?? "").at(-1);
    if (!call || path.length === 0) return call;
    properties ??= propertyPositions(call);
    for (let length = path.length; length > 0; length--) {
      const found = properties.get(path.slice(0, length).join("\n"));
      if (found) return found;
    }
    return call;
  };
}
