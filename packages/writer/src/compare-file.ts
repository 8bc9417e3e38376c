import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type OutputFile, PUBLIC_MODE } from "./output-file";

// Most of a second synth is spent here, and readFileSync with lstat takes a quarter longer.
const reused = Buffer.allocUnsafe(1 << 16);

/**
 * `too-open` means that the text is right, but the file holds a secret and its mode lets too many
 * users read it.
 */
export function compareFile(
  path: string,
  { text, mode }: OutputFile,
): "same" | "too-open" | "different" {
  // Enough for the text's longest UTF-8 form, and one more byte to detect a longer file.
  const room = text.length * 3 + 1;
  const buffer = room <= reused.length ? reused : Buffer.allocUnsafe(room);
  const descriptor = openSync(path, "r");
  try {
    if (buffer.toString("utf8", 0, readSync(descriptor, buffer, 0, room, 0)) !== text) {
      return "different";
    }
    const isGuarded = mode !== PUBLIC_MODE && process.platform !== "win32";
    return isGuarded && fstatSync(descriptor).mode & 0o777 & ~mode ? "too-open" : "same";
  } finally {
    closeSync(descriptor);
  }
}
