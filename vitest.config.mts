import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // End-to-end tests start processes, which is slow on a small CI machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
