import {
  allResources,
  effectiveConfiguration,
  resourceText,
  withoutEmbeddedSecrets,
} from "@bareos-cdk/core";
import type { Command } from "commander";
import {
  checkedInput,
  type InputFlags,
  inputArgument,
  inputCommand,
  reportingProblems,
} from "../input-command";
import { printJson, printResult } from "../output/streams";

async function resolve(input: string, flags: InputFlags): Promise<void> {
  const configuration = await checkedInput(input, flags);
  if (flags.format === "json") {
    return printJson(withoutEmbeddedSecrets(effectiveConfiguration(configuration)));
  }
  const resources = allResources(configuration);
  printResult(resources.map(resourceText).join("\n\n"));
}

export const resolveCommand = (): Command =>
  inputCommand(
    "resolve",
    "Print the effective configuration: JobDefs applied, defaults filled in, secrets hidden.",
  )
    .addArgument(inputArgument())
    .action((input: string, flags: InputFlags) =>
      reportingProblems(flags, () => resolve(input, flags)),
    );
