import { join } from "node:path";
import { filesIn, project } from "../../../test/support/scratch";
import { run } from "./run";

/** Imports a folder with these files to YAML. */
export async function importing(files, ...flags) {
  const folder = project(files);
  const out = join(project(), "out");
  const { status, stdout } = await run(
    "import",
    folder,
    "--root",
    folder,
    "--to",
    "yaml",
    "--out",
    out,
    "--format",
    "json",
    ...flags,
  );
  const result = JSON.parse(stdout.replaceAll(`${folder}/`, ""));
  const problems = result.diagnostics.filter(({ severity }) => severity === "error");
  const written = result.written ? filesIn(out) : {};
  return { ...result, status, problems, folder, out, files: written, yaml: written["bareos.yaml"] };
}
