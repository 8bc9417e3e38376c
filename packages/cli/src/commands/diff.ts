import { secretText } from "@bareos-cdk/conf";
import { withoutErrors } from "@bareos-cdk/core";
import { diffConfigurations, diffMarkdown, diffText } from "@bareos-cdk/review";
import type { Command } from "commander";
import { Failure } from "../exit";
import { checkedInput, compileInput, type InputFlags, inputCommand, reportingProblems } from "../input-command";
import { printJson, printResult } from "../output/streams";

interface DiffFlags extends InputFlags {
  readonly fail?: boolean;
}

async function diff(oldInput: string, newInput: string, flags: DiffFlags): Promise<void> {
  // Warnings and rules are about what is going to ship.
  const before = withoutErrors((await compileInput(oldInput, { ...flags, rules: undefined })).configuration);
  const after = await checkedInput(newInput, flags);
  const result = diffConfigurations(before, after, secretText);
  if (flags.format === "json") printJson(result);
  else printResult((flags.format === "markdown" ? diffMarkdown : diffText)(result, after.catalog));
  if (flags.fail && result.changes.length > 0) throw new Failure();
}

export const diffCommand = (): Command =>
  inputCommand("diff", "Compare two effective configurations, and name the consequences.", ["markdown"])
    .argument("<old>", "any kind of input, such as /etc/bareos")
    .argument("<new>", "any kind of input")
    .option("--fail", "exit with 1 if there are changes")
    .action((before: string, after: string, flags: DiffFlags) =>
      reportingProblems(flags, () => diff(before, after, flags)),
    );
