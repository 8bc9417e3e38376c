import { setImmediate } from "node:timers/promises";

/** The app ended in a way that leaves its construct tree in doubt. */
export class AppStopped extends Error {}

const FINISHED = Symbol("finished");

/**
 * Imports an app, and throws what stopped it, if anything did.
 * @param ownsProcess Also wait for what goes on after the last statement, as `main()` without `await` does.
 */
export async function runToEnd(
  importIt: () => Promise<unknown>,
  synth: { readonly called: Promise<void>; wasCalled(): boolean },
  ownsProcess: boolean,
): Promise<void> {
  const failures: unknown[] = [];
  let wake = () => {};
  const over = new Promise<void>((resolve) => {
    wake = resolve;
  });
  const fail = (error: unknown) => {
    failures.push(error);
    wake();
  };
  const { exit } = process;
  // A real exit would skip every check, and report success.
  process.exit = (status) => {
    const error = new AppStopped(
      `called process.exit(${status ?? ""})${status ? "" : " before app.synth()"}`,
    );
    fail(!status && synth.wasCalled() ? FINISHED : error);
    throw error;
  };
  process.on("beforeExit", wake);
  if (ownsProcess) process.on("uncaughtException", fail);
  try {
    const imported = await Promise.race([importIt().then(() => true, fail), over]);
    if (ownsProcess) await Promise.race([synth.called, over]).then(() => setImmediate());
    if (failures.length > 0 && failures[0] !== FINISHED) throw failures[0];
    if (failures.length === 0 && !imported)
      throw new AppStopped("waits for something that never happens");
  } finally {
    process.exit = exit;
    process.off("beforeExit", wake).off("uncaughtException", fail);
  }
}
