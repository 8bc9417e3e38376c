import { plural } from "@bareos-cdk/core";
import { type ImportOptions, importSource } from "@bareos-cdk/import";
import { type Command, Option } from "commander";
import {
  type InputFlags,
  inputArgument,
  inputCommand,
  readInput,
  reportingProblems,
} from "../input-command";
import { printWarnings } from "../output/diagnostics";
import { isLarge, withStatus } from "../output/progress";
import { printJson, printResult, withDisplayPaths } from "../output/streams";

const listed = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${title}:`, ...lines.map((line) => `  ${line}`)] : [];

async function importInput(input: string, flags: InputFlags & ImportOptions): Promise<void> {
  const { source } = await readInput(input, flags);
  const result = await withStatus(
    "Writing the source and comparing it with the original",
    isLarge(source),
    () => importSource(source, flags),
  );
  if (flags.format === "json") {
    return printJson({ ...result, diagnostics: withDisplayPaths(result.diagnostics) });
  }
  printWarnings(result.diagnostics, flags.format);
  const verdict =
    result.changes.length > 0
      ? "It differs from the original as listed."
      : "It means the same as the original.";
  printResult(
    [
      ...listed("Upgraded", result.upgraded),
      ...listed("Carried over, with an acknowledgement", result.acknowledged),
      ...listed(
        "These seem to hold a password inside other text, which stays in the source",
        result.exposed,
      ),
      ...listed("Changes accepted", result.changes),
      `${flags.out}: ${plural(result.written.length, "file")} written. ${verdict}`,
    ].join("\n"),
  );
}

export const importCommand = (): Command =>
  inputCommand(
    "import",
    "Write YAML or TypeScript source for an existing configuration, and prove that it means the same.",
  )
    .addArgument(inputArgument())
    .addOption(
      new Option("--to <language>", "the source's language")
        .choices(["yaml", "ts"])
        .makeOptionMandatory(),
    )
    .requiredOption("-o, --out <dir>", "the folder for the source")
    .option("--accept-changes", "go ahead although the source differs from the original")
    .option("--force", "replace existing files")
    .action((input: string, flags: InputFlags & ImportOptions) =>
      reportingProblems(flags, () => importInput(input, flags)),
    );
