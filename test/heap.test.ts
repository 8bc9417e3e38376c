import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fleet } from "../bench/fleet";
import { BIN, project, run } from "./helpers";

const heapOf = (mebibytes) => `--max-old-space-size=${mebibytes}`;
const YOUNG_GENERATION_OF_NODE_24 = "--max-semi-space-size=64";

const refusal = (mebibytes) => ({
  status: 1,
  stderr: expect.stringContaining(`limit-exceeded: Node's heap of ${mebibytes} MiB is too small`),
});

function synthWith(flags, form, hosts) {
  const folder = project({ [`site.${form}`]: fleet(form, hosts) });
  return run(process.execPath, [...flags, BIN, "synth", `site.${form}`], folder);
}

it.each(["yaml", "conf", "ts"])("says that the heap is too small for a large .%s", (form) => {
  expect(synthWith([heapOf(64)], form, 30_000)).toMatchObject(refusal(64));
});

it("says so too beside a large young generation", () => {
  const flags = [heapOf(64), YOUNG_GENERATION_OF_NODE_24];
  expect(synthWith(flags, "ts", 30_000)).toMatchObject(refusal(64));
});

it("does not take garbage for a full heap", () => {
  expect(synthWith([heapOf(64), YOUNG_GENERATION_OF_NODE_24], "yaml", 4000).status).toBe(0);
});

it.each([
  ["writes the source", 80],
  ["checks the source", 128],
])("stops import, and does not blame the original, while it %s", (_, mebibytes) => {
  const folder = project({ "site.conf": fleet("conf", 10_000) });
  const args = ["import", "site.conf", "--to", "ts", "--out", "out", "--keep-going"];
  const result = run(process.execPath, [heapOf(mebibytes), BIN, ...args], folder);
  expect(result).toMatchObject(refusal(mebibytes));
  expect(existsSync(join(folder, "out"))).toBe(false);
});
