/** Stated in docs/limits.md. A site of 50,000 hosts is about 12 MiB and a million values. */
export const LIMITS = {
  fileBytes: 32 * 2 ** 20,
  depth: 64,
  includeDepth: 32,
  values: 10_000_000,
} as const;
