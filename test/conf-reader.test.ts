import { existsSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { App, diff, Job, JobDefs, load, Pool, Secret } from "../dist/index.mjs";
import { project } from "./helpers";
import { BASE, codes, conf, files, loadText, places } from "./library";

describe("includes", () => {
  it("follows them between resources, inside one, and in place of a value", async () => {
    const app = await loadText(
      "main.conf",
      '@pools/*.conf\nPool {\n  Name = A\n  @"shared settings"\n  MaximumVolumes = @count\n}\n',
      {
        "pools/b.conf": "Pool { Name = B }",
        "pools/.hidden.conf": "junk",
        "shared settings": "Recycle = no",
        count: "7\n",
      },
    );
    expect(app.resolve().pools).toMatchObject({ A: { recycle: false, maximumVolumes: 7 }, B: {} });
  });

  it("finds /etc/bareos under the root, and asks for the root without one", async () => {
    const folder = project({
      "bareos-dir.conf": "@/etc/bareos/cdk-test/pool.conf\n",
      "cdk-test/pool.conf": "Pool { Name = A }\n",
    });
    expect(codes(await load(folder, { root: folder }))).toEqual([]);
    expect((await load(folder)).validate()).toMatchObject([
      { code: "include-error", message: expect.stringContaining("--root") },
    ]);
  });

  it("runs nothing", async () => {
    const witness = join(project(), "ran");
    const app = await conf(`@|"touch ${witness}"\nJob { Name = j; JobDefs = FromTheCommand }\n`);
    expect(app.validate()).toMatchObject([
      { code: "include-error", message: expect.stringContaining("save the command's output") },
    ]);
    expect(existsSync(witness)).toBe(false);
  });

  it("refuses cycles, runaway includes, devices and huge files", async () => {
    expect(places(await loadText("a.conf", "@b.conf\n", { "b.conf": "\n@a.conf\n" }))).toEqual([
      "b.conf:2:1 include-error",
    ]);
    const doubling = Object.fromEntries(
      Array.from({ length: 25 }, (_, level) => [`${level}.conf`, `@${level + 1}.conf\n`.repeat(2)]),
    );
    expect(codes(await loadText("0.conf", "", { ...doubling, "25.conf": "" }))).toEqual([
      "limit-exceeded",
    ]);
    expect(codes(await conf("@/dev/zero\n"))).toEqual(["include-error"]);
    const folder = project({ "big.conf": "" });
    truncateSync(join(folder, "big.conf"), 2 ** 27);
    expect(codes(await load(join(folder, "big.conf")))).toEqual(["limit-exceeded"]);
  });
});

it("loads a tree in reverse name order, with its odd files and without its neighbours", async () => {
  const folder = project({
    "bareos-dir.d/a/base.conf": `\uFEFF${BASE.replaceAll("\n", "\r\n")}`,
    "bareos-dir.d/jobdefs/a.conf": Buffer.from(
      "# B\xfcro\nJobDefs { Name = a; Priority = 1 }",
      "latin1",
    ),
    "bareos-dir.d/jobdefs/b.conf": "JobDefs { Name = b; JobDefs = a }",
    "bareos-dir.d/jobdefs/c c.conf": "JobDefs { Name = c; JobDefs = b }",
    "bareos-dir.d/jobdefs/empty.conf": "",
    "bareos-dir.d/jobdefs/x.conf.example": "junk",
    "bareos-dir.d/top.conf": "junk",
    "elsewhere.txt": "Pool { Name = Linked }",
  });
  symlinkSync(join(folder, "elsewhere.txt"), join(folder, "bareos-dir.d/a/link.conf"));
  const app = await load(folder);
  expect(places(app)).toEqual(["c c.conf:1:21 jobdefs-load-order"]);
  expect(app.resolve()).toMatchObject({
    jobDefs: { b: { priority: 1 }, c: { priority: 10 } },
    pools: { Linked: {} },
  });
});

it("recovers, and reports each mistake once at its place", async () => {
  const text = [
    "Pool {\n  Name = A\n  Recycle yes\n  Colour = red\n  MaximumVolumes = many\n}",
    "Pools {\n  Name = B\n}",
    "Pool {\n  Name = C\n  NextPool = A",
    'Director {\n  Name = d\n  Password = "p"\n  Addresses = { ip = { addr 1 } }\n}',
    "}",
    'Client {\n  Name = c\n  Address = "open\n}',
  ].join("\n");
  expect(places(await loadText("t.conf", text)).map((place) => place.slice(7))).toEqual([
    "3:3 syntax-error",
    "4:3 unknown-directive",
    "5:20 syntax-error",
    "7:1 unknown-resource-type",
    "10:1 syntax-error",
    "16:31 syntax-error",
    "18:1 syntax-error",
    "21:13 syntax-error",
  ]);
});

it.each([
  'Client { Name = n; Address = h; Password = "p"; Protocol = NDMPV4 }',
  'Storage { Name = s; Address = h; Password = "p"; MediaType = m; Device = a, b\n}',
  "FileSet { Name = f; Include { Options { OneFs = true }\nFile = /\n} }",
  "Pool { Name = p; Maximum_Volumes = 1 }",
  "Pool { Name = p; Acknowledge = x }",
  'Profile { Name = p\nJobAcl = "a",\n"b"\n}',
])("refuses what the director refuses: %s", async (text) => {
  expect((await conf(text)).validate().filter(({ severity }) => severity === "error")).not.toEqual(
    [],
  );
});

it.each([
  "Job { Name = j; JobDefs = Base; Storage = S1 S2\n}",
  "Job { Name = j; JobDefs = Base; MaxRunTime = 5\tdays\n}",
  "Pool { Name = p; MaximumBlockSize = 5 g\n}",
  'FileSet { Name = f; Include { Options { Exclude = yes; RegexFile = "\\.o$" }\nFile = /\n} }',
  "FileSet { Name = f; Include { File = /a, /b\n} }",
  "Messages { Name = m; Console = all, !saved , !skipped\n}",
  "Schedule { Name = s; Run = Full feb 3/5 at 1:00\n}",
])("warns of what it misreads: %s", async (text) => {
  expect(codes(await conf(text))).toEqual(["value-misread"]);
});

it("takes acknowledgements from comments", async () => {
  expect(
    codes(await conf("# bareos-cdk: acknowledge fileset-empty\nFileSet { Name = f }")),
  ).toEqual([]);
});

it("never shows a password that it cannot parse", async () => {
  for (const line of [
    "Password hunter",
    "Password = 1234567",
    "Pasword = hunter",
    'Password = "hunter',
    "Password = hun ter,hunter",
  ]) {
    const diagnostics = (
      await conf(`Client {\n  Name = n\n  Address = h\n  ${line}\n}`)
    ).validate();
    expect(diagnostics).not.toEqual([]);
    expect(JSON.stringify(diagnostics)).not.toMatch(/hunter|1234567/);
  }
});

it("opens a synthesized fragment, with what stays on the host and what it does not know", async () => {
  const app = new App();
  new Job(app, "j", {
    jobDefs: JobDefs.fromName(app, "Default"),
    extraDirectives: { "New One": ["a", 1, true], Token: Secret.onHost("/nowhere/token") },
  });
  const reopened = await load(project(files(app)));
  expect(diff(app, reopened).changes).toEqual([]);
  expect(files(reopened)).toEqual(files(app));
});

it("stops synth where an unmarked file defines the same resource", () => {
  const app = new App();
  new Pool(app, "Full");
  const outdir = project({ "bareos-dir.d/pool/stock.conf": "\nPool { Name = Full }" });
  expect(() => app.synth({ outdir, force: true })).toThrow(/stock.conf:2:1: error duplicate-name/);
  expect(existsSync(join(outdir, "bareos-dir.d/pool/Full.conf"))).toBe(false);
});
