import { join } from "node:path";
import { expect, it } from "vitest";
import { filesIn, project } from "../../../test/support/scratch";
import { run } from "./run";

it.each(["synht", "validate --context env", "validate --context =x", "calendar --from 2027-02-30"])(
  "exits with 2 for %s",
  async (line) => {
    expect(await run(...line.split(" "))).toMatchObject({ status: 2, stdout: "" });
  },
);

it("fails on a warning only under --strict", async () => {
  const folder = project({ "bareos.yaml": "fileSets: { Empty: }" });
  expect(await run("validate", folder)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("fileset-empty"),
  });
  expect((await run("validate", folder, "--strict")).status).toBe(1);
});

it("fails on a change only under --fail", async () => {
  const before = project({ "bareos.yaml": "pools: { A: }" });
  const after = project({ "bareos.yaml": "pools: { B: }" });
  expect(await run("diff", before, after)).toMatchObject({
    status: 0,
    stdout: "- pools A\n+ pools B\n",
  });
  expect((await run("diff", before, after, "--fail")).status).toBe(1);
});

it("writes one file with --single-file, and nothing with --check", async () => {
  const folder = project({ "bareos.yaml": "pools: { A: , B: }" });
  const out = join(folder, "out");
  expect((await run("synth", folder, "--out", out, "--single-file")).status).toBe(0);
  expect((await run("synth", folder, "--out", out, "--check")).status).toBe(1);
  expect(Object.keys(filesIn(out))).toEqual(["bareos-dir.conf", "bareos.schema.json"]);
});

it("says each cause once in text, and every place in JSON", async () => {
  const pools = [..."abcdef"].map((name) => `  ${name}: { jobRetention: 9 days }\n`).join("");
  const file = `${project({ "a.yaml": `pools:\n${pools}` })}/a.yaml`;
  expect((await run("validate", file)).stderr.replace(/\S*a\.yaml/g, "").split("\n")).toEqual([
    expect.stringMatching(
      /^:2:8: warning deprecated-directive: Pool "a": jobRetention is deprecated/,
    ),
    '  and in 5 more places: :3:8 Pool "b", :4:8 Pool "c", :5:8 Pool "d", ...',
    "0 errors, 6 warnings",
    "",
  ]);
  expect(
    JSON.parse((await run("validate", file, "--format", "json")).stdout).diagnostics,
  ).toHaveLength(6);
});

it("keeps a site's acknowledgements through a conversion", async () => {
  const folder = project({ "a.yaml": "acknowledge: missing-unit\npools: { P: {} }" });
  await run("import", `${folder}/a.yaml`, "--to", "yaml", "--out", `${folder}/out`);
  expect(filesIn(`${folder}/out`)["bareos.yaml"]).toMatch(/^acknowledge: \[ ?missing-unit ?\]$/m);
});

it("resolves to JSON that is laid out as usual, whatever the resources are called", async () => {
  const yaml = `pools: { __proto__: , toJSON: { description: "a\\nb" } }
hosts: { web: { fd: { clients: { web: }, messages: { M: }, directors: { dir: { password: pw } } } } }`;
  const { stdout } = await run("resolve", project({ "bareos.yaml": yaml }), "--format", "json");
  const resolved = JSON.parse(stdout);
  expect(stdout).toBe(`${JSON.stringify(resolved, null, 2)}\n`);
  expect(Object.keys(resolved.pools)).toEqual(["__proto__", "toJSON"]);
  expect(resolved.pools.toJSON.description).toBe("a\nb");
  expect(resolved.hosts.web.fd.directors.dir.password).toBe("<secret>");
});

it.each(["text", "json"])(
  "resolves to %s without a character that steers a terminal",
  async (format) => {
    const folder = project({ "bareos.yaml": 'pools: { A: { description: "a\\u009bb" } }' });
    expect((await run("resolve", folder, "--format", format)).stdout).toContain("a\\u009bb");
  },
);
