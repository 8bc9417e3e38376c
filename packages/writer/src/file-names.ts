import { createHash } from "node:crypto";

const MAX_STEM = 150;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;

const percentEncode = (char: string): string =>
  `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

// No legal name holds % or ~, so neither an escape nor a suffix can collide with another name.
function stemOf(name: string): string {
  const stem = name.replace(/^\.|[/:]/g, percentEncode);
  return WINDOWS_DEVICE.test(stem) ? percentEncode(stem) + stem.slice(1) : stem;
}

const withHash = (stem: string, name: string): string =>
  `${stem.slice(0, MAX_STEM)}~${createHash("sha256").update(name).digest("hex").slice(0, 12)}`;

/**
 * A file name without extension for each legal resource name: visible, inside its folder,
 * and distinct from the others even where the file system ignores case.
 */
export function fileStems(names: readonly string[]): Map<string, string> {
  const sharing = new Map<string, number>();
  for (const name of names) {
    const lowerCase = name.toLowerCase();
    sharing.set(lowerCase, (sharing.get(lowerCase) ?? 0) + 1);
  }
  const stems = new Map<string, string>();
  for (const name of names) {
    const stem = stemOf(name);
    const lowerCase = name.toLowerCase();
    const isDistinct = name === lowerCase || sharing.get(lowerCase) === 1;
    stems.set(name, isDistinct && stem.length <= MAX_STEM ? stem : withHash(stem, name));
  }
  return stems;
}
