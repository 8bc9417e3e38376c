import { defineConfig } from "vitest/config";

// End-to-end tests start processes, which is slow on a small CI machine.
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { name: "main", include: ["packages/*/test/*.test.ts", "test/*.test.ts"], ...timeouts } },
      // Each of the others needs something that a fresh machine lacks: Bareos, Chromium, or Bareos's exports and docs.
      ...["live", "browser", "upstream"].map((name) => ({
        test: { name, include: [`test/${name}/*.test.ts`], ...timeouts },
      })),
    ],
  },
});
