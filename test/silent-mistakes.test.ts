// Slips that Bareos would load without a word, or that are easy to blame on the wrong thing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { App, Client, Secret } from "../dist/index.mjs";
import { cli, json, ok, project } from "./helpers";
import { codes, conf, loadText, places, yaml } from "./library";

const client = (body) => `clients:\n  c:\n    ${body.replaceAll("; ", "\n    ")}\n`;
const said = (app) => app.validate().map(({ code, message }) => `${code} ${message}`);

describe("in YAML", () => {
  it.each([
    [client("address: h; password: null"), /^value-misread .*placeholder/],
    [client(`address: h; password: \${PASSWORD}`), /^value-misread .*fromEnv/],
    [client("address: h; password: |;   hunter2"), /^value-misread .*line break/],
    [client("address: h:9102; password: p"), /^value-misread .*no host name/],
    [client("address: https://h; password: p"), /^value-misread .*no host name/],
    ["clients: { c: { address: h, password:hunter2 } }", /^syntax-error .*with the space/],
    [
      "fileSets:\n  f:\n    include:\n      file: |\n        /etc\n        /srv\n",
      /^value-misread .*write a list/,
    ],
    ["jobDefs:\n  d:\n    runBeforeJob: >\n      dump\n", /^value-misread .*line break/],
    ["profiles:\n  p:\n    commandAcl:\n      - ! delete\n", /^syntax-error .*starts a tag/],
    ["profiles:\n  p:\n    commandAcl: run, status\n", /^invalid-value .*write a list/],
    ["pools: { p: { maximumVolumeBytes: 1.5 } }", /^invalid-value .*fraction and no unit/],
    ["pools: { p: { maximumVolumeBytes: 50.000 } }", /^invalid-value .*fraction and no unit/],
    [
      "pools:\n\u00a0\u00a0p:\n\u00a0\u00a0\u00a0\u00a0recycle: no\n",
      /^syntax-error .*no-break spaces/,
    ],
    [
      "patterns: { diskStorages: { s: { director: d, address: h, password: p, port: 99999 } } }",
      /^out-of-range/,
    ],
    [
      "external: { jobDefs: j }\npatterns: { backedUpHosts: { a*b: { director: d, address: h, password: p, jobDefs: j } } }",
      /^invalid-name/,
    ],
    ["pools:\n  - name: p\n", /^invalid-value .*takes no list/],
    [
      "external: { storages: s, messages: Standard }\npatterns: { rotations: { r: { storage: s, window: 6 m } } }",
      /"6 minutes" or "6 months"/,
    ],
  ])("says one thing about %j", async (text, message) => {
    const found = said(await yaml(text));
    expect(found).toEqual([expect.stringMatching(message)]);
    expect(found[0]).not.toContain("hunter2");
  });

  it.each([
    client("address: fe80::1; password: $2y$10$x"),
    `jobDefs:\n  d:\n    runBeforeJob: |-\n      sh -c 'a\n      b'\n`,
    "pools: { p: { maximumVolumeBytes: 1.5 GiB } }",
  ])("says nothing about %j", async (text) => {
    expect(said(await yaml(text))).toEqual([]);
  });

  it("leaves out what an include with ! matches", async () => {
    const app = await yaml("include: [t/*.yaml, '!t/draft-*']", {
      "t/a.yaml": "pools: { a: }",
      "t/draft-b.yaml": "pools: { b: }",
    });
    expect(Object.keys(app.resolve().pools)).toEqual(["a"]);
  });

  it("names a comment in JSON", async () => {
    expect(said(await loadText("a.json", '{\n  // pools\n  "pools": {}\n}'))).toEqual([
      expect.stringContaining("JSON has no comments"),
    ]);
  });
});

describe("in Bareos's own files", () => {
  it.each([
    ["Client { Name = c; Address = h; Password = abc#def\n}", /^value-misread .*starts a comment/],
    ['Messages { Name = m; Console = "all, !saved"\n}', /^invalid-value .*no quotes/],
    ["Client { Name = c; Address = h; Password = @no-such-file\n}", /^include-error/],
    ["Pool { Name = p; UseVolumeOnce = yes }", /^unavailable-directive .*Use maximumVolumeJobs/],
    ["Pool { Nme = p }", /^unknown-directive .*Did you mean "Name"/],
  ])("says one thing about %j", async (text, message) => {
    expect(said(await conf(text))).toEqual([expect.stringMatching(message)]);
  });

  it("points at the string that lost its closing quote", async () => {
    const text = 'Pool {\n  Name = "a"\n  Description = "open\n}\nPool {\n  Name = "b"\n}\n';
    expect(places(await loadText("a.conf", text))).toEqual(["a.conf:3:17 syntax-error"]);
  });
});

it.each(['"hunter2"\n', "hunter2 \n", "hunter2\nsecond line\n"])(
  "warns of the secret file %j",
  (text) => {
    const folder = project({
      "bareos.yaml": client("address: h; password: { fromFile: pw }"),
      pw: text,
    });
    const { diagnostics } = json(["synth"], folder);
    expect(diagnostics).toMatchObject([{ code: "value-misread", line: 4 }]);
    expect(JSON.stringify(diagnostics)).not.toContain("hunter2");
  },
);

it("overrides a directive under another of its names", () => {
  const app = new App();
  new Client(app, "c", { address: "h", password: Secret.fromEnv("P"), fdPort: 1 }).override({
    port: 2,
  });
  expect(codes(app)).toEqual([]);
  expect(app.resolve().clients.c.port).toBe(2);
});

it("refuses to write a tree that the director would pass over", () => {
  const withFile = (text) =>
    project({ "bareos.yaml": "pools: { a: }", "out/bareos-dir.conf": text });
  expect(
    json(["synth", "--out", "out"], withFile("# @bareos-dir.d/*/*.conf\n")).diagnostics,
  ).toMatchObject([{ code: "output-conflict", file: "out/bareos-dir.conf" }]);
  ok(cli(["synth", "--out", "out"], withFile("@/etc/bareos/bareos-dir.d/*/*.conf\n")));
});

it("does not put the report in place of its input", () => {
  const folder = project({ "bareos.yaml": "pools: { a: }" });
  expect(json(["report", "--out", "bareos.yaml"], folder).diagnostics).toMatchObject([
    { code: "output-conflict" },
  ]);
  expect(readFileSync(join(folder, "bareos.yaml"), "utf8")).toBe("pools: { a: }");
});
