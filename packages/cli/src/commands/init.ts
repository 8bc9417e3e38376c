import { basename, resolve } from "node:path";
import { DEFAULT_TARGET } from "@bareos-cdk/core";
import { PUBLIC_MODE, writeTree } from "@bareos-cdk/writer";
import { Command, Option } from "commander";
import { version } from "../../../../package.json";
import { fitInto } from "../init/existing-project";
import { templatesFor } from "../init/templates";
import { formatOption, reportingProblems, targetOption } from "../input-command";
import { printJson, printResult } from "../output/streams";

interface InitFlags {
  readonly language: "ts" | "yaml";
  readonly target?: string;
  readonly package: string;
  readonly format: string;
}

const FROM_REGISTRY =
  "\nbareos-cdk is not on the public npm registry. Unless yours has it, first put its git URL or tarball in package.json.";

async function init(folder: string, flags: InitFlags): Promise<void> {
  const { default: Handlebars } = await import("handlebars");
  const values = {
    name:
      basename(resolve(folder))
        .toLowerCase()
        .replace(/[^a-z\d-]+/g, "-")
        .replace(/^-+|-+$/g, "") || "backups",
    target: flags.target ?? DEFAULT_TARGET,
    dependency: JSON.stringify(flags.package),
    typescript: flags.language === "ts",
    source: flags.language === "ts" ? "main.ts" : "bareos.yaml",
  };
  const files = Object.entries(templatesFor(flags.language)).map(([path, template]) => ({
    path,
    text: Handlebars.compile(template, { noEscape: true, strict: true })(values),
    mode: PUBLIC_MODE,
  }));
  const { created, extended, kept } = fitInto(folder, files);
  const { written } = writeTree(created, folder, { patterns: [], force: undefined, fresh: true });
  const updated = writeTree(extended, folder, { patterns: [], force: true, fresh: true }).written;
  if (flags.format === "json") {
    return printJson({ written, ...(updated.length > 0 && { updated, kept }) });
  }
  const manifest = [...created, ...extended].find(({ path }) => path === "package.json");
  const needsRegistry = /"bareos-cdk": "\^/.test(manifest?.text ?? "");
  const guide = kept.includes("README.md") ? "" : " README.md says the rest.";
  printResult(
    [
      ...written.map((path) => `  ${path}`),
      ...updated.map((path) => `  ${path} (added to)`),
      ...kept.map((path) => `  ${path} (yours, unchanged)`),
      `Next: npm install, then npm run synth.${guide}${needsRegistry ? FROM_REGISTRY : ""}`,
    ].join("\n"),
  );
}

export const initCommand = (): Command =>
  new Command("init")
    .description("Start a project. It overwrites nothing.")
    .argument("[dir]", "the project's folder", ".")
    .addOption(
      new Option("-l, --language <language>", "the source's language")
        .choices(["ts", "yaml"])
        .default("ts"),
    )
    .addOption(targetOption())
    .option(
      "--package <spec>",
      "where npm finds bareos-cdk, such as a git URL or a tarball",
      `^${version}`,
    )
    .addOption(formatOption())
    .action((folder: string, flags: InitFlags) =>
      reportingProblems(flags, () => init(folder, flags)),
    );
