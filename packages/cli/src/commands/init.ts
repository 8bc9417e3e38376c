import { basename, resolve } from "node:path";
import { DEFAULT_TARGET } from "@bareos-cdk/core";
import { PUBLIC_MODE, writeTree } from "@bareos-cdk/writer";
import { Command, Option } from "commander";
import { version } from "../../../../package.json";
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
  const { written } = writeTree(files, folder, { patterns: [], force: undefined, fresh: true });
  if (flags.format === "json") {
    printJson({ written });
  } else {
    printResult(
      [
        ...written.map((path) => `  ${path}`),
        `Next: npm install, then npm run synth. README.md says the rest.${flags.package.startsWith("^") ? FROM_REGISTRY : ""}`,
      ].join("\n"),
    );
  }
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
