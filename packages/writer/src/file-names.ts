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

/**
 * A file name without extension for each legal resource name: visible, inside its folder,
 * and distinct from the others even where the file system ignores case.
 */
export function fileStems(names: readonly string[]): Map<string, string> {
  const sharing = new Map<string, number>();
  for (const name of names) {
    sharing.set(name.toLowerCase(), (sharing.get(name.toLowerCase()) ?? 0) + 1);
  }
  return new Map(
    names.map((name) => {
      const stem = stemOf(name);
      const lowerCase = name.toLowerCase();
      if (stem.length <= MAX_STEM && (name === lowerCase || sharing.get(lowerCase) === 1)) {
        return [name, stem];
      }
      return [
        name,
        `${stem.slice(0, MAX_STEM)}~${createHash("sha256").update(name).digest("hex").slice(0, 12)}`,
      ];
    }),
  );
}
