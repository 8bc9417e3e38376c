import { fileURLToPath } from "node:url";
import type { Locator, SourceLocation } from "@bareos-cdk/core";
import { propertyPositions } from "./property-positions";

/** A function or a class. */
export type Boundary = object;

// A function's name may hold anything, and so may a path; what tells them apart is how an absolute path starts.
const FRAME = /^\s+at (?:async )?(?:.*? \()?((?:file:|\/|[A-Za-z]:\\|\\\\).*):(\d+):(\d+)\)?$/;

/** The place in each frame of a stack trace, or nothing for a frame without a file. */
export function stackLocations(stack: string): (SourceLocation | undefined)[] {
  return (stack.match(/^\s+at .*$/gm) ?? []).map((frame) => {
    const [, path, line, column] = FRAME.exec(frame) ?? [];
    if (path === undefined) return undefined;
    return { file: path.startsWith("file:") ? fileURLToPath(path) : path, line: Number(line), column: Number(column) };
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
