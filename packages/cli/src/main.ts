import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { resolveCommand } from "./commands/resolve";
import { synthCommand } from "./commands/synth";
import { validateCommand } from "./commands/validate";
import { EXIT, Failure } from "./exit";

const COMMANDS = [synthCommand, validateCommand, resolveCommand];

const NOTES = `
INPUT is a .ts, .mts, .js or .mjs app, or a folder that holds main.ts.

Exit status: 0 fine; 1 errors in the input, or drift under --check; 2 wrong usage.`;

export function createProgram(): Command {
  const program = new Command("bareos-cdk")
    .description("Checks Bareos backup configuration and writes the files that Bareos loads.")
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help for usage.")
    .addHelpText("after", NOTES);
  for (const create of COMMANDS) program.addCommand(create().copyInheritedSettings(program));
  return program;
}

/** Runs a command line and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
    return EXIT.fine;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.usage;
    if (error instanceof Failure) return EXIT.failed;
    throw error;
  }
}
