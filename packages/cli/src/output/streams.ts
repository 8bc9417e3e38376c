import { isAbsolute, relative } from "node:path";

/** Results go to standard output. */
export function printResult(text: string): void {
  if (text) process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

export const printJson = (value: unknown): void => printResult(JSON.stringify(value, null, 2));

/** Progress and diagnostics go to standard error. */
export function printNote(text: string): void {
  if (text) process.stderr.write(`${text}\n`);
}

/** A path from the working directory, if it lies below it. */
export function displayPath(path: string): string {
  const below = relative(process.cwd(), path);
  return below.startsWith("..") || isAbsolute(below) ? path : below || ".";
}
