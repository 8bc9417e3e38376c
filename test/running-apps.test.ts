import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cli, ok, project } from "./helpers";
import { files, loadText, places } from "./library";

const app = (ending, recycle = "true") =>
  `import { App, Pool } from "bareos-cdk";\nconst app = new App();\nnew Pool(app, "A", { recycle: ${recycle} });\n${ending}\n`;

it.each([
  "app.synth(); process.exit(0);",
  "Promise.resolve().then(() => app.synth()).then(() => process.exit()).catch(() => process.exit(1));",
])("checks and writes an app that exits after synth: %s", (ending) => {
  const folder = project({ "good.ts": app(ending), "bad.ts": app(ending, "3") });
  expect(cli(["synth", "bad.ts"], folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("invalid-value"),
  });
  ok(cli(["synth", "good.ts"], folder));
  expect(existsSync(join(folder, "bareos.out/bareos-dir.d/pool/A.conf"))).toBe(true);
});

it.each([
  ["process.exit(0); app.synth();", /main\.ts:4.*process\.exit\(0\) before app\.synth\(\)/],
  ["try { process.exit(0); } catch {} app.synth();", /before app\.synth\(\)/],
  ["app.synth(); process.exit(3);", /main\.ts:4.*process\.exit\(3\)/],
  ["await new Promise(() => {}); app.synth();", /never happens/],
  ['app.synth({ outDir: "x" });', /no option "outDir". Did you mean "outdir"/],
])("fails, and writes nothing, for %s", (ending, message) => {
  const folder = project({ "main.ts": app(ending) });
  expect(cli(["synth"], folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(folder, "bareos.out"))).toBe(false);
});

it("fails when a rule ends the process", () => {
  const folder = project({ "main.ts": app(""), "rules.ts": "process.exit(0);" });
  expect(cli(["validate", "--rules", "rules.ts"], folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(
      "rules.ts:1:9: error app-error: the app called process.exit(0)",
    ),
  });
});

it("finds an app's lines and its secret files when a test runner loads it", async () => {
  expect(places(await loadText("main.ts", app("", "3")))).toEqual(["main.ts:3:22 invalid-value"]);
  const client =
    'import { Client, Secret } from "bareos-cdk";\nnew Client(app, "c", { address: "h", password: Secret.fromFile("pw") });';
  const loaded = await loadText("main.ts", app(client), { pw: "from-the-file" });
  expect(files(loaded)["bareos-dir.d/client/c.conf"]).toContain('"from-the-file"');
});

it("runs an app whose extension is in capitals", () => {
  expect(
    ok(cli(["validate", "MAIN.TS"], project({ "MAIN.TS": app("const typed: number = 1;") }))),
  ).toContain("1 resource");
});
