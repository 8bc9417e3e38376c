import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { compareFile } from "../src/compare-file";

const LONG = "備".repeat(40_000);

it.each([
  ["same", "備備", "備備", 0o640],
  ["same", LONG, LONG, 0o600],
  ["too-open", "a", "a", 0o644],
  ["different", "備備", "備備\n", 0o640],
  ["different", "ab", "a", 0o640],
  ["different", `${LONG}a`, `${LONG}b`, 0o640],
])("says %s: %#", (verdict, text, present, mode) => {
  const folder = mkdtempSync(join(tmpdir(), "bareos-cdk-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "a.conf");
  writeFileSync(path, present);
  chmodSync(path, mode);
  expect(compareFile(path, { path: "a.conf", text, mode: 0o640 })).toBe(verdict);
});
