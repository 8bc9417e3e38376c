import { explainJob, explanationText, localTime } from "@bareos-cdk/review";
import type { Command } from "commander";
import { dateValue } from "../date-option";
import { checkedInput, type InputFlags, inputCommand, reportingProblems } from "../input-command";
import { printJson, printResult, withDisplayPaths } from "../output/streams";

interface ExplainFlags extends InputFlags {
  readonly from?: string;
}

async function explain(input: string, job: string, flags: ExplainFlags): Promise<void> {
  const configuration = await checkedInput(input, flags);
  const found = explainJob(configuration, job, flags.from ?? localTime());
  const explanation = {
    ...found,
    values: withDisplayPaths(found.values),
    scripts: withDisplayPaths(found.scripts),
  };
  if (flags.format === "json") printJson(explanation);
  else printResult(explanationText(explanation, configuration.catalog));
}

export const explainCommand = (): Command =>
  inputCommand(
    "explain",
    "Show each effective value of a job and where it was set, its scripts, its pools and its next runs.",
  )
    .usage("[options] [input] <job>")
    .argument("<input>", 'the configuration\'s source (default: ".")')
    .argument("[job]", "the job's name")
    .option("--from <date>", "list the next runs from this date (default: now)", dateValue)
    .action((first: string, second: string | undefined, flags: ExplainFlags) =>
      reportingProblems(flags, () =>
        second === undefined ? explain(".", first, flags) : explain(first, second, flags),
      ),
    );
