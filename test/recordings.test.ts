// Holds the package against what a real Bareos 25.1.0 director did.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { calendar, diff, load } from "../dist/index.mjs";
import { importSource } from "../dist/lib-import.js";
import { loadInput } from "../dist/lib-inputs.js";
import { project } from "./helpers";
import { BASE, codes, conf, recorded } from "./library";

const cases = JSON.parse(recorded("cases.json"));
const isRefused = (item) => item.director === "rejects" || item.stricter === true;

// The director shows 0 or false for a value that nobody set.
function expectEffective(actual, effective = {}) {
  for (const [section, resources] of Object.entries(effective)) {
    for (const [name, values] of Object.entries(resources)) {
      const found = actual[section][name];
      expect(found).toMatchObject(
        Object.fromEntries(Object.entries(values).filter(([key, value]) => value || key in found)),
      );
    }
  }
}

it.each(cases)("reads $id as the director does", async (item) => {
  const app = await conf(item.conf);
  const inSnippet = app.validate().filter(({ line }) => line >= BASE.split("\n").length);
  expect(inSnippet.some(({ severity }) => severity === "error")).toBe(isRefused(item));
  if (item.warning) expect(inSnippet.map(({ code }) => code)).toContain(item.warning);
  if (!isRefused(item)) expectEffective(app.resolve(), item.effective);
});

// These are about Bareos's syntax or load order, or become guards that import acknowledges.
const MENDED =
  /^(syntax|time|int|add-prefix-inherited|inherit-chain|messages-command|script-no-command|schedule-(daily|two)|where-with|directory)/;

describe.each(["yaml", "ts"])("as %s", (to) => {
  const chosen = cases.filter(
    (item) =>
      !isRefused(item) &&
      (to === "yaml" || /^(inherit|script|required|name|syntax-(esc|new|non))/.test(item.id)),
  );
  it.each(chosen)("$id keeps its values and its warning", async (item) => {
    const folder = project({ "test.conf": BASE + item.conf });
    const { source } = await loadInput(join(folder, "test.conf"));
    const { changes } = await importSource(source, {
      to,
      out: join(folder, "source"),
      acceptChanges: true,
    });
    const app = await load(join(folder, "source"));
    expect(changes.length > 0).toBe(
      item.warning === "jobdefs-load-order" || item.id === "add-prefix-inherited",
    );
    if (item.warning && !MENDED.test(item.id)) expect(codes(app)).toContain(item.warning);
    if (changes.length > 0) return;
    expectEffective(app.resolve(), item.effective);
    expect(diff(await load(join(folder, "test.conf")), app).changes).toEqual([]);
  });
});

it.each(JSON.parse(recorded("schedules.json")))(
  "fires $run when the director does, before and after synth",
  async ({ run, days, times }) => {
    const original = await conf(
      `Schedule { Name = s; Run = ${run}\n}\nJob { Name = j; JobDefs = Base; Schedule = s }`,
    );
    const synthesized = await load(project(original.synth({ write: false }).files));
    for (const app of [original, synthesized]) {
      const runs = calendar(app, { from: "2026-12-21", to: "2027-12-19" });
      expect(runs.map(({ time }) => time)).toEqual(
        days.flatMap((day) => times.map((time) => `${day}T${time}`)),
      );
    }
  },
);
