// usage: generate [--check] [--upstream DIR]
// Writes the files that follow from schema/catalog.json and from the patterns' sources.
// With --upstream, makes that catalog first.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { generateCatalog, generateProjectFiles } from "@bareos-cdk/codegen";
import { globSync } from "tinyglobby";

const CATALOG = "schema/catalog.json";
const PATTERNS = "packages/constructs/src/patterns/**/*.ts";
const GENERATED = ["packages/*/src/generated/**", "docs/reference/*", "schema/*.schema.json"];

const { values } = parseArgs({
  options: { check: { type: "boolean" }, upstream: { type: "string" } },
});
const catalog = values.upstream
  ? generateCatalog(values.upstream)
  : { text: readFileSync(CATALOG, "utf8"), notes: [] };
const patternSources = new Map(
  globSync(PATTERNS)
    .sort()
    .map((path) => [path, readFileSync(path, "utf8")]),
);
const files = generateProjectFiles(JSON.parse(catalog.text), patternSources);
files.set(CATALOG, catalog.text);

const changed = [...files].filter(
  ([path, text]) => !existsSync(path) || readFileSync(path, "utf8") !== text,
);
const stale = globSync(GENERATED).filter((path) => !files.has(path));

if (values.check) {
  for (const path of [...changed.map(([path]) => path), ...stale]) {
    console.error(`${path} differs from a fresh run`);
  }
  process.exitCode = changed.length + stale.length > 0 ? 1 : 0;
} else {
  for (const note of catalog.notes) console.log(note);
  for (const path of stale) rmSync(path);
  for (const [path, text] of changed) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
