import { expect, it } from "vitest";
import { fleet } from "../bench/fleet";
import { BIN, project, run } from "./helpers";

it.each(["yaml", "conf", "ts"])("says that the heap is too small for a large .%s", (form) => {
  const folder = project({ [`site.${form}`]: fleet(form, 30_000) });
  const args = ["--max-old-space-size=64", BIN, "synth", `site.${form}`];
  const { status, stderr } = run(process.execPath, args, folder);
  expect(stderr).toContain("limit-exceeded: Node's heap of 64 MiB is too small");
  expect(status).toBe(1);
});
