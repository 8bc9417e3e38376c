type ProcessEvent = "beforeExit" | "exit";

const callbacks = { beforeExit: new Set<() => void>(), exit: new Set<() => void>() };

// One listener for all runs, because Node warns of a leak from the eleventh on.
const listeners = {
  beforeExit: () => callAll("beforeExit"),
  exit: () => callAll("exit"),
};

function callAll(event: ProcessEvent): void {
  for (const callback of callbacks[event]) callback();
}

/** Calls back on an event of the process, until the returned function is called. */
export function onProcessEvent(event: ProcessEvent, callback: () => void): () => void {
  if (callbacks[event].size === 0) process.on(event, listeners[event]);
  callbacks[event].add(callback);
  return () => {
    callbacks[event].delete(callback);
    if (callbacks[event].size === 0) process.off(event, listeners[event]);
  };
}
