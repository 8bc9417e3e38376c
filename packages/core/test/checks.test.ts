import { describe, expect, it } from "vitest";
import { findings } from "./site";

it("finds nothing in the base site", () => {
  expect(findings({})).toEqual([]);
});

describe("retention-gap", () => {
  const Schedule = { monthly: { run: "Level=Full 1st sat at 21:00" } };
  const Pool = { Short: { volumeRetention: "34 days" }, Long: { volumeRetention: "35 days" } };

  it.each(["pool", "fullBackupPool"])("judges each job by its own %s", (key) => {
    const job = (pool) => ({ schedule: "monthly", [key]: pool });
    const Job = { a: job("Long"), b: job("Short"), c: job("Long") };
    expect(findings({ Schedule, Pool, Job })).toEqual(['retention-gap Job "b"']);
  });

  it("judges each job by its own schedule", () => {
    const schedules = { ...Schedule, weekly: { run: "Level=Full sat at 21:00" } };
    const Job = {
      a: { schedule: "weekly", pool: "Short" },
      b: { schedule: "monthly", pool: "Short" },
    };
    expect(findings({ Schedule: schedules, Pool, Job })).toEqual(['retention-gap Job "b"']);
  });

  it("leaves a pool alone that does not prune", () => {
    const pools = { P1: { volumeRetention: "1 day", autoPrune: false } };
    expect(findings({ Schedule, Pool: pools, Job: { a: { schedule: "monthly" } } })).toEqual([]);
  });
});

it.each([..."%BCDFNOPVbcdefhijlmnprstvwx"])("knows the code %%%s", (code) => {
  expect(findings({ Job: { j: { clientRunBeforeJob: `/bin/echo %${code}` } } })).toEqual([]);
});

it.each(["%q", "%Y", "100%"])("does not know the code in %s", (text) => {
  expect(findings({ Job: { j: { clientRunBeforeJob: `/bin/echo ${text}` } } })).toEqual([
    'unknown-percent-code Job "j"',
  ]);
});

it.each([
  [{ port: 9101 }, 1],
  [{ address: "127.0.0.1" }, 1],
  [{ sourceAddress: "127.0.0.1" }, 0],
])("counts the conflicts of %j with a list of addresses", (more, count) => {
  const dir = { password: "p", queryFile: "/q", addresses: { ipv4: { port: 9101 } }, ...more };
  expect(findings({ Director: { dir } })).toEqual(
    Array(count).fill('conflicting-directives Director "dir"'),
  );
});

it("reports a missing directive once, after inheritance", () => {
  const JobDefs = { Bare: { type: "Backup", pool: "P1", messages: "Standard", storage: "S1" } };
  const Job = { j: { jobDefs: "Bare", client: "c1" } };
  expect(findings({ JobDefs, Job })).toEqual(['missing-directive Job "j"']);
  expect(findings({ JobDefs: { Bare: "external" }, Job })).toEqual([]);
});
