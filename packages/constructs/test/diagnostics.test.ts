import { readFileSync } from "node:fs";
import { Construct } from "constructs";
import { expect, it } from "vitest";
import { App, Client, Job, JobDefs, Pool, Schedule, Storage } from "../src";
import { codes, expectOnly, site, siteWith } from "./helpers";

const textAt = ({ file, line, column }) =>
  readFileSync(file, "utf8")
    .split("\n")
    [line - 1].slice(column - 1);

it("points at the property, and names the construct", () => {
  const app = site();
  new Job(new Construct(app, "team"), "web", {
    jobDefs: "Base",
    description: "a ( in text, { and more",
    runScript: [
      { command: "a", runsWhen: "Before" },
      { command: "b", runsWhen: "Befor" },
    ],
    storage: ["S1", "s2"],
  });
  const [when, storage] = app.validate();
  expect(when).toMatchObject({
    file: import.meta.filename,
    path: "team/web",
    resource: 'Job "web"',
  });
  expect(when.message).toContain('Did you mean "Before"?');
  expect(textAt(when)).toMatch(/^runsWhen: "Befor"/);
  expect(textAt(storage)).toMatch(/^"s2"/);
  expect(storage.message).toContain('Did you mean "S2"?');
});

it("points at the call when the properties come from elsewhere", () => {
  expect(textAt(expectOnly(siteWith(Job, { pool: "Nope" }), "unknown-reference"))).toMatch(
    /^new Type/,
  );
});

it.each([
  [
    "a misspelt required key",
    Client,
    { adress: "h", password: "p" },
    "unknown-directive",
    'Did you mean "address"?',
  ],
  ["a missing JobDefs", Job, { jobDefs: "Bsae" }, "unknown-reference", 'Did you mean "Base"?'],
  [
    "a misspelt jobDefs key",
    Job,
    { jobDefs: undefined, jobDef: "Base" },
    "unknown-directive",
    '"jobDefs"',
  ],
  ["a bad type", Job, { type: "Bakup" }, "invalid-value", '"Backup"'],
  [
    "a name of another type",
    Job,
    { pool: "S1" },
    "unknown-reference",
    "There is a Storage of that name",
  ],
  ["a run override", Schedule, { run: "Pool=P3 sun at 1:00" }, "unknown-reference", "Pool"],
  [
    "a script target",
    Job,
    { runScript: { command: "x", runsWhen: "Before", target: "c9" } },
    "unknown-reference",
    "Client",
  ],
])("gives one error for %s", (_, Type, props, code, text) => {
  expectOnly(siteWith(Type, props), code, text);
});

it("reports a mistake in a JobDefs once, however many jobs use it", () => {
  const app = site();
  new JobDefs(app, "d", {
    type: "Backup",
    client: "c1",
    fileSet: "FS",
    storage: "S1",
    pool: 7,
    messages: "Standard",
  });
  for (const name of ["a", "b"]) new Job(app, name, { jobDefs: "d" });
  expectOnly(app, "invalid-value", 'JobDefs "d"');
});

it("refuses a construct of the wrong type", () => {
  const app = site();
  new Job(app, "x", { jobDefs: "Base", storage: new Pool(app, "S1") });
  expectOnly(app, "wrong-reference-type");
});

it("reports a duplicate name with both places, and lets types share a name", () => {
  expectOnly(siteWith(Pool, {}, "P1"), "duplicate-name", "helpers.ts:");
  expect(
    codes(siteWith(Storage, { address: "h", password: "p", device: "d", mediaType: "m" }, "P1")),
  ).toEqual([]);
});

it.each(["", "web(01)", " web", "büro", "n".repeat(128)])(
  "refuses the name %j, and not each reference to it",
  (name) => {
    const app = siteWith(Pool, {}, name);
    new Job(app, "j", { jobDefs: "Base", pool: name });
    expectOnly(app, "invalid-name");
  },
);

it("names a resource by its id or name, never by its path", () => {
  const app = site();
  new Pool(new Construct(app, "deep"), "a/b");
  new Pool(app, "id", { name: "__proto__" });
  expect(Object.keys(app.resolve().pools)).toEqual(["P1", "P2", "__proto__", "a/b"]);
});

it("throws every diagnostic on one typed error", () => {
  const app = siteWith(Job, { pool: "Nope", priority: -1 });
  expect(() => app.synth({ write: false })).toThrow(
    expect.objectContaining({ name: "SynthError", diagnostics: app.validate() }),
  );
  expect(app.validate()).toHaveLength(2);
});

it("fails on a warning only when strict, and not once it is acknowledged", () => {
  const app = siteWith(Job, { runAfterJob: "df | mail root" });
  expect(app.synth({ write: false }).diagnostics).toHaveLength(1);
  expect(() => app.synth({ write: false, strict: true })).toThrow("script-needs-shell");
  app.node.findChild("x").acknowledge("script-needs-shell");
  expect(app.synth({ write: false, strict: true }).diagnostics).toEqual([]);
});

it("does not let an error be acknowledged", () => {
  expect(codes(siteWith(Job, { pool: "Nope", acknowledge: "unknown-reference" })).sort()).toEqual([
    "unknown-acknowledgement",
    "unknown-reference",
  ]);
});

it("refuses an empty app, a bad target, and what a construct's own validation refuses", () => {
  expectOnly(new App(), "incomplete-configuration");
  expectOnly(site({ target: 22 }), "invalid-value", "23, 24, 25");
  const app = site();
  app.node.addValidation({ validate: () => ["no"] });
  expectOnly(app, "app-error");
});

it("lets an App acknowledge a code for all its resources", () => {
  const codesOf = (app) => {
    new Pool(app, "P", { volumeRetention: 30 });
    return app.validate().map(({ code }) => code);
  };
  expect(codesOf(new App())).toEqual(["missing-unit"]);
  expect(codesOf(new App({ acknowledge: "missing-unit" }))).toEqual([]);
  expect(codesOf(new App().acknowledge("missing-unit"))).toEqual([]);
});
