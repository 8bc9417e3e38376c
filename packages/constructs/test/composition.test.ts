import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Construct } from "constructs";
import { describe, expect, it } from "vitest";
import {
  App,
  Aspects,
  Client,
  Duration,
  FileSet,
  Host,
  Job,
  JobDefs,
  Pattern,
  Pool,
  Rotation,
  RunScript,
  Secret,
  YamlInclude,
} from "../src";
import { body, codes, expectOnly, scratch, site } from "./helpers";

const commandsOf = (app, job) => app.resolve().jobs[job].runScript.map(({ command }) => command);
const notify = { runScript: RunScript.afterAny("notify") };
const include = (app, text) =>
  new YamlInclude(app, "yaml", { path: join(scratch({ "a.yaml": text }), "a.yaml") });
const lineOf = ({ file, line }) => readFileSync(file, "utf8").split("\n")[line - 1];

describe("append", () => {
  it("adds after the scripts that are there, and override replaces them all", () => {
    const app = site();
    const job = new Job(app, "j", {
      jobDefs: "Base",
      runScript: RunScript.before("dump"),
      runAfterJob: "tidy",
    });
    job.append(notify).append({ runAfterJob: "more" });
    expect(commandsOf(app, "j")).toEqual(["dump", "tidy", "notify", "more"]);
    job.override({ runScript: RunScript.before("only"), runAfterJob: undefined });
    expect(commandsOf(app, "j")).toEqual(["only"]);
  });

  it("keeps a list that the job inherits, unless it has its own", () => {
    const app = site();
    new JobDefs(app, "D", { jobDefs: "Base", fdPluginOptions: "inherited" });
    new Job(app, "a", { jobDefs: "D" }).append({ fdPluginOptions: "added" });
    new Job(app, "b", { jobDefs: "D", fdPluginOptions: "own" }).append({
      fdPluginOptions: "added",
    });
    expect(body(app, "job/a")).toEqual([
      'JobDefs = "D"',
      'FdPluginOptions = "inherited"',
      'FdPluginOptions = "added"',
    ]);
    expect(app.resolve().jobs.b.fdPluginOptions).toEqual(["own", "added"]);
  });

  it("keeps what a YAML merge brought in", () => {
    const app = site();
    const text =
      "x-a: &a { runScript: { command: dump, runsWhen: Before } }\njobs: { j: { <<: *a, jobDefs: Base } }";
    include(app, text).get(Job, "j").append(notify);
    expect(commandsOf(app, "j")).toEqual(["dump", "notify"]);
  });

  it("adds a block to a FileSet", () => {
    const app = new App();
    new FileSet(app, "F", { include: { file: "/a" } }).append({ include: { file: "/b" } });
    expect(app.resolve().fileSets.F.include).toEqual([{ file: ["/a"] }, { file: ["/b"] }]);
  });

  it("refuses a directive that holds one value, and reports an unknown one", () => {
    const app = new App();
    const defs = new JobDefs(app, "D");
    expect(() => defs.append({ priority: 1 })).toThrow("Use override");
    defs.append({ runScripts: [] });
    expectOnly(app, "unknown-directive", 'Did you mean "runScript"');
  });
});

describe("get", () => {
  it("gives what the resource itself declares", () => {
    const app = site();
    const pool = new Pool(app, "P");
    const maxRunTime = Duration.hours(1);
    const job = new Job(app, "j", { jobDefs: "Base", pool, maxRunTime, priority: 1, ...notify });
    job.override({ priority: 2 }).append({ runScript: RunScript.before("dump") });
    expect(job.get("pool")).toBe(pool);
    expect(job.get("maxRunTime")).toBe(maxRunTime);
    expect([job.get("priority"), job.get("type"), job.get("storage")]).toEqual([
      2,
      undefined,
      undefined,
    ]);
    expect(job.get("runScript")).toEqual([notify.runScript, RunScript.before("dump")]);
  });

  it("gives YAML's values the types and spellings of TypeScript", () => {
    const yaml = include(
      new App(),
      `jobs: { j: { Type: backup, priority: 5, accurate: yes, run_script: { Command: x, runs when: before, RunsOnClient: no } } }
clients: { c: { fdAddress: h, password: { fromEnv: X } } }`,
    );
    const job = yaml.get(Job, "j");
    expect([job.get("type"), job.get("priority"), job.get("accurate")]).toEqual([
      "Backup",
      5,
      true,
    ]);
    expect(job.get("runScript")).toEqual([
      { command: "x", runsWhen: "Before", runsOnClient: false },
    ]);
    expect(yaml.get(Client, "c").get("address")).toBe("h");
    expect(yaml.get(Client, "c").get("password")).toBeInstanceOf(Secret);
  });
});

describe("an aspect", () => {
  const addToJobs = { visit: (node) => node instanceof Job && node.append(notify) };

  it("visits each job in its scope once, also one that is made later", () => {
    const app = site();
    const team = new Construct(app, "team");
    Aspects.of(team).add(addToJobs);
    new Job(team, "j", { jobDefs: "Base", runScript: RunScript.before("dump") });
    app.validate();
    expect(commandsOf(app, "j")).toEqual(["dump", "notify"]);
    expect(app.resolve().jobs.keep.runScript).toBeUndefined();
  });

  it("runs after those of outer scopes, and visits what they create", () => {
    const app = site();
    const job = new Job(app, "j", { jobDefs: "Base" });
    Aspects.of(job).add({ visit: (node) => node.append({ runAfterJob: "inner" }) });
    Aspects.of(app).add(addToJobs);
    Aspects.of(app).add({
      visit: (node) => node === job && new Job(app, "made", { jobDefs: "Base" }),
    });
    expect(commandsOf(app, "j")).toEqual(["notify", "inner"]);
    expect(commandsOf(app, "made")).toEqual(["notify"]);
  });

  it("is not shown resources that are managed elsewhere", () => {
    const app = new App();
    const seen = [];
    include(app, "external: { pools: A }\npools: { B: }");
    Pool.fromName(app, "C");
    Aspects.of(app).add({ visit: (node) => node.resourceType && seen.push(node.name) });
    app.validate();
    expect(seen).toEqual(["B"]);
  });

  it.each([
    [() => JSON.parse("{"), "an aspect failed on"],
    [async () => {}, "cannot be async"],
    [(node) => new Construct(node, "child"), "keeps creating"],
  ])("that goes wrong stays an error: %#", (visit, message) => {
    const app = site();
    Aspects.of(new Construct(app, "scope")).add({ visit });
    expectOnly(app, "app-error", message);
    expect(() => app.synth({ write: false })).toThrow(message);
  });
});

describe("a user's own construct", () => {
  class Tier extends Pattern {
    constructor(scope, name, props) {
      super(scope, name, "Pool", props);
      if (props.keep === "never") this.reportError("keep must end.", "keep");
      const pool = new Pool(this, name, { volumeRetention: props.keep, recycle: false });
      this.pool = this.addPart(pool, props.pool);
    }
  }

  it("can be used as a Pool if it implements Reference", () => {
    const app = new App();
    const tier = Object.assign(new Construct(app, "Gold"), { resourceType: "Pool", name: "Gold" });
    new Pool(tier, "Gold");
    const defs = new JobDefs(app, "D", { pool: tier });
    expect(app.resolve().jobDefs.D.pool).toBe("Gold");
    defs.override({ schedule: tier });
    expect(codes(app)).toEqual(["wrong-reference-type"]);
  });

  it("can be a pattern with overrides", () => {
    const app = new App();
    new JobDefs(app, "D", {
      pool: new Tier(app, "Gold", {
        keep: "1 day",
        pool: { recycle: undefined, maximumVolumes: 3 },
      }),
    });
    expect(body(app, "pool/Gold")).toEqual(["MaximumVolumes = 3", "VolumeRetention = 1 day"]);
  });

  it("has its errors reported where its user wrote the value", () => {
    const app = new App();
    new Tier(app, "Gold", {
      keep: "never",
      pool: { nextPool: "Silver" },
    });
    expect(app.validate().map((each) => [each.message.slice(0, 22), lineOf(each).trim()])).toEqual([
      ['Tier "Gold": keep must', 'keep: "never",'],
      ['Pool "Gold": volumeRet', 'keep: "never",'],
      ['Pool "Gold": there is ', 'pool: { nextPool: "Silver" },'],
    ]);
  });

  it("is not an instance of another user's subclass", () => {
    class Mine extends Pool {}
    const app = new App();
    expect(new Pool(app, "A")).not.toBeInstanceOf(Mine);
    expect(new Mine(app, "B")).toBeInstanceOf(Pool);
    expect(new JobDefs(app, "D")).not.toBeInstanceOf(Job);
  });
});

it("gives every construct the app's context", () => {
  const pool = new Pool(new App({ context: { env: "prod" } }), "A");
  expect(pool.node.tryGetContext("env")).toBe("prod");
});

it("names both constructs that define one name", () => {
  const app = new App();
  for (const team of ["web", "db"]) new Pool(new Construct(app, team), "Full");
  expect(expectOnly(app, "duplicate-name").message).toMatch(
    /construct web\/Full.*construct db\/Full/,
  );
});

it.each([Pool, Host, Rotation, YamlInclude])("refuses construct %# outside an App", (Type) => {
  const chart = new Construct(new Construct(undefined, ""), "chart");
  expect(() => new Type(chart, "x", {})).toThrow("not inside a bareos-cdk App");
});
