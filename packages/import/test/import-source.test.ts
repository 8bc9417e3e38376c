import { statSync } from "node:fs";
import { join } from "node:path";
import { loadInput } from "@bareos-cdk/inputs";
import { expect, it } from "vitest";
import { filesIn, project } from "../../../test/support/scratch";
import { importSource } from "../src";

async function imported(name, text, options = {}) {
  const folder = project({ [name]: text });
  const out = join(folder, "source");
  const { source } = await loadInput(join(folder, name));
  return {
    out,
    result: await importSource(source, { to: "yaml", out, ...options }),
    files: filesIn(out),
  };
}

it("moves a password to a private file, and keeps comments", async () => {
  const { out, files } = await imported(
    "a.conf",
    '# The database\nClient { Name = c; Address = h; Password = "hunter2" }',
  );
  expect(files["bareos.yaml"]).toMatch(/# The database\n.*fromFile: secrets\/client-c/s);
  expect(files["bareos.yaml"]).not.toContain("hunter2");
  expect(files["secrets/client-c"]).toBe("hunter2\n");
  expect(statSync(join(out, "secrets/client-c")).mode & 0o777).toBe(0o600);
});

it("replaces a removed directive by its successor", async () => {
  const { result, files } = await imported(
    "a.conf",
    "JobDefs { Name = d; Full Max Wait Time = 1 hour }",
  );
  expect(files["bareos.yaml"]).toContain("fullMaxRuntime: 1 hour");
  expect(result.upgraded).toHaveLength(1);
});

it("stops when the new source would mean something else", async () => {
  const chain =
    "JobDefs { Name = c; JobDefs = b }\nJobDefs { Name = b; JobDefs = a }\nJobDefs { Name = a; Priority = 1 }";
  await expect(imported("a.conf", chain)).rejects.toThrow("import-changes");
  expect((await imported("a.conf", chain, { acceptChanges: true })).result.changes).toHaveLength(1);
});

it("keeps the owner", async () => {
  expect((await imported("a.yaml", "owner: db\npools: { A: }")).files["bareos.yaml"]).toContain(
    "owner: db",
  );
});
