import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { parse } from "yaml";
import * as fd from "../dist/fd.mjs";
import {
  AlwaysIncremental,
  App,
  Aspects,
  BackedUpHost,
  Client,
  DiskStorage,
  diff,
  Host,
  Job,
  load,
  OffsiteCopy,
  Rotation,
  Secret,
  StaggeredSchedule,
  StarterDirector,
} from "../dist/index.mjs";
import * as sd from "../dist/sd.mjs";
import {
  assertDiagnostic,
  assertEffective,
  assertNoDiagnostics,
  synthInMemory,
} from "../dist/testing.mjs";
import { cli, filesIn, json, ok, project, ROOT, run, typecheck } from "./helpers";
import { codes, files, places, yaml } from "./library";

function site(hosts = ["web1"], rotation = {}) {
  const app = new App();
  const storage = new DiskStorage(app, "File", {
    director: "dir",
    address: "backup.example.org",
    password: "sd-pw",
  });
  const director = new StarterDirector(app, "dir", {
    address: "backup.example.org",
    storage,
    password: "console-pw",
    clientPassword: "own-pw",
    mailTo: "a@example.org",
  });
  const nightly = new Rotation(app, "Nightly", { storage, ...rotation });
  const host = (name, props) =>
    new BackedUpHost(app, name, {
      director,
      address: `${name}.example.org`,
      password: `${name}-pw`,
      jobDefs: nightly,
      files: "/etc",
      ...props,
    });
  return { app, storage, director, nightly, host, hosts: hosts.map((name) => host(name)) };
}

describe("patterns", () => {
  it("pass --strict together, and give each machine only its own secrets", () => {
    const { app, storage, director, nightly, host } = site();
    const remote = new DiskStorage(app, "Remote", {
      director,
      address: "vault.example.org",
      password: "vault-pw",
    });
    new DiskStorage(app, "Second", {
      director,
      address: "backup.example.org",
      password: "sd-pw",
      path: "/srv/second",
    });
    new OffsiteCopy(app, "Offsite", { from: nightly.fullPool, storage: remote });
    host("web2", {
      jobDefs: new AlwaysIncremental(app, "Forever", { storage, client: director.client }),
    });
    const secretsIn = (folder) => [
      ...new Set(
        Object.entries(files(app, { strict: true })).flatMap(
          ([path, text]) => (path.startsWith(folder) && text.match(/\w+-pw/g)) || [],
        ),
      ),
    ];
    expect(secretsIn("hosts/web1/")).toEqual(["web1-pw"]);
    expect(secretsIn("hosts/vault.example.org/")).toEqual(["vault-pw"]);
    expect(secretsIn("hosts/backup.example.org/").sort()).toEqual([
      "console-pw",
      "own-pw",
      "sd-pw",
    ]);
  });

  it("are open to overrides", () => {
    const { app, host } = site([], {
      jobDefs: { accurate: undefined },
      fullPool: { maximumVolumes: 9 },
    });
    host("a", { job: { priority: 1 } }).client.override({ passive: true });
    expect(app.resolve()).toMatchObject({
      jobs: { "backup-a": { priority: 1, accurate: false } },
      clients: { a: { passive: true } },
      pools: { "Nightly-Full": { maximumVolumes: 9 } },
    });
  });

  it.each([
    [{ mediaType: "LTO" }, []],
    [{ port: 9103 }, []],
    [{ port: 9200 }, ["conflicting-directives"]],
    [{ password: Secret.onHost("/b") }, ["conflicting-directives"]],
    [{ director: "other" }, ["conflicting-directives"]],
  ])("hold a second disk storage to its machine's daemon: %j", (second, expected) => {
    const app = new App();
    const shared = {
      director: "dir",
      address: "10.0.0.1",
      host: "vault",
      password: Secret.onHost("/a"),
    };
    new DiskStorage(app, "A", shared);
    new DiskStorage(app, "B", { ...shared, ...second });
    expect(codes(app)).toEqual(expected);
  });

  it("give a disk storage its media type and its daemon's port on both sides", () => {
    const app = new App();
    const shared = { director: "dir", address: "h", password: "p" };
    new DiskStorage(app, "A", { ...shared, port: 9200 });
    new DiskStorage(app, "B", { ...shared, mediaType: "File" });
    expect(app.resolve().storages.B).toMatchObject({ port: 9200, mediaType: "File" });
    expect(app.resolve().hosts.h.sd.devices["B-1"].mediaType).toBe("File");
  });

  it("keep retentions that fit together", () => {
    const retentions = (props) =>
      Object.values(site([], props).app.resolve().pools)
        .slice(1)
        .map(({ volumeRetention }) => volumeRetention / 86_400);
    expect(retentions({ fullRetention: "60 days" })).toEqual([60, 60, 30]);
    expect(retentions({ incrementalRetention: "400 days" })).toEqual([400, 400, 400]);
    expect(
      codes(site([], { fullRetention: "60 days", differentialRetention: "90 days" }).app),
    ).toEqual(["invalid-value"]);
  });

  it("stagger hosts over the window, and move none when one is added", () => {
    const names = Array.from({ length: 40 }, (_, index) => `h${index}`);
    const before = site(names, { at: "23:00", window: "2 hours" }).app;
    const times = Object.values(before.resolve().jobs)
      .filter(({ jobDefs }) => jobDefs)
      .map(({ schedule }) => before.resolve().schedules[schedule].run[0].at[0]);
    expect([...new Set(times)].sort()).toEqual([
      "00:00",
      "00:15",
      "00:30",
      "00:45",
      "23:00",
      "23:15",
      "23:30",
      "23:45",
    ]);
    const { changes } = diff(
      before,
      site(["new", ...names], { at: "23:00", window: "2 hours" }).app,
    );
    expect(changes.filter(({ action }) => action !== "add")).toEqual([]);
  });

  it("find a staggered schedule that is made after its hosts, and let an override win", () => {
    const { app, host } = site([]);
    host("a", { schedule: "Late" });
    host("b", { schedule: "Late", job: { schedule: "Nightly" } });
    const late = new StaggeredSchedule(app, "Late", { window: "10 hours", run: { level: "Full" } });
    expect(app.resolve().jobs).toMatchObject({
      "backup-a": { schedule: late.scheduleFor("a").name },
      "backup-b": { schedule: "Nightly" },
    });
    expect(late.scheduleFor("a").name).not.toBe("Late");
  });

  it.each([
    ["password: p, adress: h", "4:23 unknown-directive"],
    ["address: h", "4:5 missing-directive"],
    ["port: 0x, password: p, address: h", "4:16 invalid-value"],
    ["job: { priorty: 1 }, password: p, address: h", "4:17 unknown-directive"],
  ])("report one mistake once in YAML: %s", async (props, place) => {
    const app = await yaml(
      `external: { jobDefs: D }\npatterns:\n  backedUpHosts:\n    a: { ${props}, director: d, jobDefs: D }\n`,
    );
    expect(places(app)).toEqual([`bareos.yaml:${place}`]);
  });
});

describe("both ends of a connection", () => {
  it.each([
    ["the password", ({ hosts }) => hosts[0].client.override({ password: "other" })],
    ["the port", ({ hosts }) => hosts[0].fileDaemon.override({ port: 9999 })],
    ["the director's name", ({ host }) => host("x", { director: "other" })],
    ["the device", ({ storage }) => storage.storage.override({ device: "Fil" })],
    ["the media type", ({ storage }) => storage.storage.override({ mediaType: "Tape" })],
    ["the console's password", ({ director }) => director.director.override({ password: "other" })],
  ])("must agree on %s", (_, change) => {
    const made = site();
    change(made);
    expect(made.app.validate()).toMatchObject([{ severity: "error", code: "daemon-mismatch" }]);
  });

  it("agree on a password and its hash, and are compared at synth when the value is elsewhere", () => {
    const { app, host } = site([]);
    const { client } = host("a", { password: "a" });
    client.override({ password: "[md5]0cc175b9c0f1b6a831c399e269772661" });
    expect(codes(app)).toEqual([]);
    vi.stubEnv("CDK_OTHER", "b");
    client.override({ password: Secret.fromEnv("CDK_OTHER") });
    expect(codes(app)).toEqual([]);
    expect(() => files(app)).toThrow("daemon-mismatch");
  });

  it("only warn in Bareos's own files", async () => {
    const tree = files(site().app);
    tree["bareos-dir.d/client/web1.conf"] = tree["bareos-dir.d/client/web1.conf"].replace(
      "web1-pw",
      "other",
    );
    expect((await load(project(tree))).validate()).toMatchObject([
      { severity: "warning", code: "daemon-mismatch" },
    ]);
  });
});

it("refuses a daemon's resource outside a Host, and a daemon that could not start", () => {
  const app = new App();
  new sd.Messages(app, "m");
  new fd.Client(new Host(app, "h"), "c", { pkiEncryption: true });
  expect(codes(app).sort()).toEqual([
    ...Array(3).fill("incomplete-configuration"),
    "missing-directive",
  ]);
});

it("does not let a misspelt key pass for one without a value", () => {
  const app = new App();
  new Client(app, "c", { address: "h", password: "p" });
  assertEffective(app, "clients", "c", { description: undefined });
  expect(() => assertEffective(app, "clients", "c", { descripton: undefined })).toThrow(
    'Did you mean "description"',
  );
});

it("has test helpers that pass and fail as they should", () => {
  const app = new App();
  const client = new Client(app, "c", { address: "h", password: Secret.fromEnv("CDK_UNSET") });
  expect(synthInMemory(app)).toEqual({
    "bareos-dir.d/client/c.conf": expect.stringContaining('Password = "<secret>"'),
  });
  assertEffective(app, "clients", "c", { port: 9102, description: undefined });
  expect(() => assertEffective(app, "clients", "c", { port: 1 })).toThrow("9102");
  expect(() => assertEffective(app, "clients", "toString", {})).toThrow("has no");
  expect(() => assertDiagnostic(app, "out-of-range")).toThrow("nothing");
  client.override({ port: -1 });
  expect(() => assertNoDiagnostics(app)).toThrow("out-of-range");
});

describe("init", () => {
  it.each(["ts", "yaml"])(
    "starts a %s project that synthesizes and passes its test, and overwrites nothing",
    (language) => {
      const folder = project();
      ok(cli(["init", "--language", language], folder));
      ok(cli(["synth", "--strict"], folder));
      const before = filesIn(folder);
      expect(json(["init", "--language", language], folder).diagnostics[0].code).toBe(
        "output-conflict",
      );
      expect(filesIn(folder)).toEqual(before);
      const { steps } = parse(readFileSync(join(folder, ".github/workflows/bareos.yml"), "utf8"))
        .jobs.check;
      expect(steps.at(-1).env.GH_TOKEN).toMatch(/^\$\{\{ github.token \}\}$/);
      expect(steps.at(-1).env.MAY_COMMENT).toContain("head.repo.full_name == github.repository");
      expect(steps.at(-1).run).toMatch(
        /STEP_SUMMARY.*"\$MAY_COMMENT" = true \] \|\| exit 0\ngh pr comment/s,
      );
      expect(before[".gitattributes"]).toContain("bareos.out/** text eol=lf");
      if (language === "ts") expect(ok(typecheck(folder))).toBe("");
      mkdirSync(join(folder, "node_modules"));
      symlinkSync(ROOT, join(folder, "node_modules/bareos-cdk"));
      expect(
        ok(run(process.execPath, ["--test", "--test-reporter=tap", "site.test.mjs"], folder)),
      ).toContain("# pass 2");
    },
  );

  it("describes the same site in both languages", () => {
    const folder = project();
    for (const language of ["ts", "yaml"]) {
      ok(cli(["init", language, "--language", language], folder));
    }
    expect(ok(cli(["diff", "ts", "yaml"], folder))).toBe("No changes.\n");
  });
});

it("staggers hosts, shares a storage daemon and visits jobs across two copies of the package", async () => {
  const folder = project();
  cpSync(`${ROOT}/dist`, `${folder}/dist`, { recursive: true });
  symlinkSync(`${ROOT}/node_modules`, `${folder}/node_modules`);
  const other = createRequire(import.meta.url)(`${folder}/dist/index.js`);
  const build = (copy) => {
    const { app, director } = site([], { window: "2 hours" });
    new copy.DiskStorage(app, "Second", {
      director,
      address: "backup.example.org",
      password: "sd-pw",
      path: "/second",
    });
    new copy.BackedUpHost(app, "db1", {
      director,
      address: "db1",
      password: "p",
      jobDefs: "Nightly",
      files: "/",
    });
    Aspects.of(app).add({
      visit: (node) => node instanceof Job && node.append({ runAfterJob: "x" }),
    });
    return files(app);
  };
  expect(other.Job).not.toBe(Job);
  expect(build(other)).toEqual(build({ DiskStorage, BackedUpHost }));
  expect(build(other)["bareos-dir.d/job/backup-db1.conf"]).toMatch(
    /Schedule = "Nightly(-\d+)?".*Command = "x"/s,
  );
});
