import { expect, it } from "vitest";
import { filesIn, ok, ROOT, typecheck } from "./helpers";

it("catches mistakes in the editor", () => {
  expect(ok(typecheck(`${ROOT}/test/types`))).toBe("");
});

it("has no any in its declarations", () => {
  const code = Object.values(filesIn(`${ROOT}/dist/types`))
    .join("\n")
    .replace(/\/\*\*.*?\*\/|"[^"\n]*"/gs, "");
  expect(code).toContain("class App");
  expect(code).not.toMatch(/\bany\b/);
});
