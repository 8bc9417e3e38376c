import type { Progress } from "@bareos-cdk/conf";

const INTERVAL_MS = 200;

/** A counter on a terminal, for work that turns out to take a while. It clears itself at the end. */
export function terminalProgress(label: string): Progress | undefined {
  if (!process.stderr.isTTY) return undefined;
  let next = Date.now() + INTERVAL_MS;
  return (done, total) => {
    if (done < total && Date.now() < next) return;
    next = Date.now() + INTERVAL_MS;
    process.stderr.write(`\r\x1b[K${done < total ? `${label} ${done} of ${total}` : ""}`);
  };
}
