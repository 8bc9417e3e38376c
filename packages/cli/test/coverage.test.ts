import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesIn, project } from "../../../test/support/scratch";
import { run } from "./run";

function siteFile(rotation = "", host = "") {
  const file = join(project(), "site.yaml");
  writeFileSync(
    file,
    `patterns:
  diskStorages: { File: { director: dir, address: backup, password: a } }
  starterDirectors: { dir: { address: backup, storage: File, password: b, clientPassword: c } }
  rotations:
    Nightly: { storage: File, ${rotation} }
  backedUpHosts:
    web1: { director: dir, address: web1, password: d, jobDefs: Nightly, files: /etc, ${host} }
`,
  );
  return file;
}

const webJob = async (file) =>
  JSON.parse((await run("coverage", file, "--client", "web1", "--format", "json")).stdout)
    .clients[0].jobs[0];

describe("coverage", () => {
  it("prints JSON in seconds", async () => {
    expect(await webJob(siteFile())).toMatchObject({
      everyBackupFor: 25 * 86_400,
      reachesBack: 330 * 86_400,
    });
  });

  it("prints a Markdown table", async () => {
    expect((await run("coverage", siteFile(), "--format", "markdown")).stdout).toContain(
      "| web1 | 1 day | 25 days | 330 days | none | no |",
    );
  });

  it("still prints when an objective is missed, and fails at the objective's line", async () => {
    const file = siteFile("fullRetention: 1 year, objective: { reachesBack: 1 year }");
    expect(await run("coverage", file)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("330 days"),
      stderr: expect.stringMatching(
        /site.yaml:5:\d+: error objective-missed: .*"Nightly-Full" to 400 days/,
      ),
    });
    expect((await run("synth", file, "--out", join(project(), "out"))).status).toBe(1);
  });

  it("sees a file daemon that encrypts", async () => {
    const objective = "objective: { encrypted: true }";
    const encrypting = siteFile(
      objective,
      "fileDaemon: { pkiEncryption: true, pkiKeyPair: /k.pem }",
    );
    expect((await webJob(encrypting)).encrypted).toBe(true);
    expect((await run("validate", encrypting)).status).toBe(0);
    expect((await run("validate", siteFile("", objective))).stderr).toMatch(
      /site.yaml:7:\d+: error objective-missed: Job "backup-web1": the data is not encrypted/,
    );
  });

  it("keeps an objective through a conversion", async () => {
    const out = join(project(), "out");
    await run(
      "import",
      siteFile("objective: { everyBackupFor: 40 days, copies: 0 }"),
      "--to",
      "yaml",
      "--out",
      out,
    );
    expect(Object.values(filesIn(out)).join()).toMatch(
      /objective:[\s{]+everyBackupFor: 40 days,?\s+copies: 0/,
    );
  });
});

describe("explain", () => {
  it("opens with coverage, and lists defaults only with --all", async () => {
    const explain = async (...flags) =>
      (await run("explain", siteFile(), "backup-web1", ...flags)).stdout;
    expect(await explain()).toMatch(/^Coverage\n {2}saves +\/etc\n/);
    expect(await explain()).not.toMatch(/ default$/m);
    expect(await explain("--all")).toMatch(/^ {2}priority +10 +default$/m);
    expect(JSON.parse(await explain("--format", "json")).values).toContainEqual({
      directive: "priority",
      value: 10,
      origin: "default",
    });
  });

  it("takes a client", async () => {
    const { stdout } = await run("explain", siteFile(), "web1");
    expect(stdout).toMatch(
      /^Coverage of Client "web1".*no-remote-copy.*\nJob "backup-web1"\n.*Next runs/s,
    );
  });
});
