import fc from "fast-check";
import { expect, it } from "vitest";
import { App, Catalog, Client, Job, JobDefs, Pool, RunScript } from "../src";
import { body, codes, expectOnly, site, siteWith } from "./helpers";

const layer = fc.record(
  {
    priority: fc.nat(20),
    accurate: fc.boolean(),
    maxRunTime: fc.nat(3),
    storage: fc.shuffledSubarray(["S1", "S2"], { minLength: 1 }),
    fdPluginOptions: fc.array(fc.constantFrom("a", "b"), { minLength: 1, maxLength: 2 }),
    runBeforeJob: fc.array(fc.stringMatching(/^[a-z]{3}$/), { maxLength: 2 }),
  },
  { requiredKeys: [], noNullPrototype: true },
);

it("takes the nearest value and adds scripts up, in any order of declaration", () => {
  const chains = fc.array(fc.tuple(layer, fc.nat()), { minLength: 1, maxLength: 6 });
  const property = fc.property(layer, chains, (own, chain) => {
    const app = site();
    const declared = chain
      .map(([props, order], depth) => ({ props, order, depth }))
      .sort((a, b) => a.order - b.order);
    for (const { props, depth } of declared) {
      new JobDefs(app, `d${depth}`, { ...props, jobDefs: depth ? `d${depth - 1}` : "Base" });
    }
    new Job(app, "j", { ...own, jobDefs: `d${chain.length - 1}` });

    const layers = [...chain.map(([props]) => props), own];
    const { runBeforeJob: _, ...nearest } = Object.assign({}, ...layers);
    const job = app.resolve().jobs.j;
    expect(job).toMatchObject(nearest);
    expect((job.runScript ?? []).map(({ command }) => command)).toEqual(
      layers.reverse().flatMap((each) => each.runBeforeJob ?? []),
    );
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});

it("writes every JobDefs complete, and Jobs with only their own values", () => {
  const app = site();
  new JobDefs(app, "a", { jobDefs: "Base", priority: 3, runBeforeJob: "a" });
  new JobDefs(app, "b", { jobDefs: "a" });
  new Job(app, "j", { jobDefs: "b", priority: 10, runBeforeJob: "j" });
  expect(body(app, "jobdefs/b")).toEqual(
    expect.arrayContaining(["Type = Backup", "Priority = 3", 'Command = "a"']),
  );
  expect(body(app, "jobdefs/b").join()).not.toContain("JobDefs");
  expect(body(app, "job/j").join(" ")).toBe(
    'JobDefs = "b" Priority = 10 RunScript { Command = "j" RunsWhen = Before RunsOnClient = no }',
  );
  const flat = body(app, "job/j", { flatten: true });
  expect(flat.filter((line) => /^(JobDefs|Type|Command)/.test(line))).toEqual([
    "Type = Backup",
    'Command = "j"',
    'Command = "a"',
  ]);
});

it("follows a chain deeper than the call stack", () => {
  const app = site();
  for (let depth = 20_000; depth > 0; depth--) {
    new JobDefs(app, `d${depth}`, { jobDefs: depth > 1 ? `d${depth - 1}` : "Base" });
  }
  new Job(app, "j", { jobDefs: "d20000" });
  expect(app.validate()).toEqual([]);
});

it("reports a cycle once, and nothing about the jobs that use it", () => {
  const app = siteWith(Job, { jobDefs: "a" });
  new JobDefs(app, "a", { jobDefs: "b" });
  new JobDefs(app, "b", { jobDefs: "a" });
  expectOnly(app, "jobdefs-cycle", "a → b → a");
});

it("writes a job complete when it empties an inherited list", () => {
  const app = siteWith(Job, { jobDefs: "d", fdPluginOptions: [] });
  new JobDefs(app, "d", { jobDefs: "Base", fdPluginOptions: "a" });
  expect(body(app, "job/x").join()).toMatch(/^Type = Backup(?!.*(JobDefs|FdPluginOptions))/);
});

it("writes inherited relocation on the job, where the director uses it", () => {
  const app = siteWith(Job, { jobDefs: "r", type: "Restore" });
  new JobDefs(app, "r", { jobDefs: "Base", addPrefix: "/p" });
  expect(body(app, "job/x")).toContain('AddPrefix = "/p"');
  expect(codes(app)).toEqual([]);
});

it("never writes where beside addPrefix in a JobDefs, which crashes the director", () => {
  const app = siteWith(JobDefs, { jobDefs: "w", addPrefix: "/p" });
  new JobDefs(app, "w", { where: "/w" });
  expectOnly(app, "directive-ignored", "where has no effect together with addPrefix");
  expect(body(app, "jobdefs/x")).toEqual(['AddPrefix = "/p"']);
});

it("names the catalog that load order would otherwise choose", () => {
  const app = siteWith(Catalog, { dbName: "b", dbUser: "b" }, "Another");
  expectOnly(app, "load-order-default");
  expect(body(app, "client/c1")).toContain('Catalog = "Cat"');
});

it("checks required directives by job type", () => {
  const base = { jobDefs: undefined, pool: "P1", messages: "Standard" };
  expect(codes(siteWith(Job, { ...base, type: "Restore" }))).toEqual(
    Array(3).fill("missing-directive"),
  );
  expectOnly(siteWith(Job, base), "missing-directive", "type is required");
  expectOnly(siteWith(Job, { type: "Admin", alwaysIncremental: true }), "wrong-job-type");
  expect(codes(siteWith(Job, { type: "Admin", alwaysIncremental: false }))).toEqual([]);
});

it("trusts a fragment's outside resources and writes nothing for them", () => {
  const app = new App();
  const defs = new JobDefs(app, "mine", {
    jobDefs: JobDefs.fromName(app, "DefaultJob"),
    pool: Pool.fromName(app, "Full"),
  });
  Pool.fromName(app, "Full");
  new Job(app, "j", {
    jobDefs: defs,
    client: Client.fromName(app, "c"),
    runScript: RunScript.before("x"),
  });
  expect(Object.keys(app.synth({ write: false }).files)).toEqual([
    "bareos-dir.d/job/j.conf",
    "bareos-dir.d/jobdefs/mine.conf",
    "bareos.schema.json",
  ]);
  expect(body(app, "job/j", { flatten: true })).toContain('JobDefs = "DefaultJob"');
});

it.each([{ addSuffix: ".old" }, { regexWhere: "!a!b!" }, { addSuffix: ".old", where: "/own" }])(
  "keeps the where of a JobDefs, as the director does, beside %j",
  (props) => {
    const app = site();
    new JobDefs(app, "D", { jobDefs: "Base", type: "Restore", where: "/restored" });
    new Job(app, "j", { jobDefs: "D", ...props });
    expect(app.resolve().jobs.j.where).toBe("/restored");
    expect([body(app, "job/j"), body(app, "job/j", { flatten: true })].flat().join()).not.toMatch(
      /\bWhere/,
    );
  },
);
