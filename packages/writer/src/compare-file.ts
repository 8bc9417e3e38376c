import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type OutputFile, PUBLIC_MODE } from "./output-file";

// Most of a second synth is spent here, and readFileSync with lstat takes a quarter longer.
const reused = Buffer.allocUnsafe(1 << 16);

/** `too-open`: it has the wanted text, and more may read its secret than should. */
export function compareFile(
  path: string,
  { text, mode }: OutputFile,
): "same" | "too-open" | "different" {
  // Room for the text's longest encoding, and a byte to tell a longer file by.
  const room = text.length * 3 + 1;
  const buffer = room <= reused.length ? reused : Buffer.allocUnsafe(room);
  const descriptor = openSync(path, "r");
  try {
    if (buffer.toString("utf8", 0, readSync(descriptor, buffer, 0, room, 0)) !== text)
      return "different";
    const isGuarded = mode !== PUBLIC_MODE && process.platform !== "win32";
    return isGuarded && fstatSync(descriptor).mode & 0o777 & ~mode ? "too-open" : "same";
  } finally {
    closeSync(descriptor);
  }
}
