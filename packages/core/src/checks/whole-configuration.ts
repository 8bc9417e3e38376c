import type { Daemon } from "../catalog/facts";
import type { Check } from "./check";

/** The resource that describes the daemon itself, and the others that it cannot start without. */
const ESSENTIALS: Readonly<Partial<Record<Daemon, { self: string; needs: readonly string[] }>>> = {
  dir: { self: "Director", needs: ["Job", "Catalog"] },
  sd: { self: "Storage", needs: ["Director", "Device"] },
  fd: { self: "Client", needs: ["Director"] },
};

/** A configuration that describes its daemon is whole; one that does not is a fragment. */
export const wholeConfiguration: Check = ({ daemons, incomplete, report }) => {
  for (const config of daemons) {
    const essentials = ESSENTIALS[config.daemon];
    const [self, ...others] = essentials ? config.defined(essentials.self) : [];
    if (!essentials || !self) continue;
    for (const other of others) {
      report(
        "incomplete-configuration",
        other,
        `a configuration has one ${essentials.self}, and "${self.name}" is one already.`,
      );
    }
    for (const type of incomplete ? [] : essentials.needs) {
      if (config.names(type).length === 0)
        report("incomplete-configuration", self, `a whole configuration needs at least one ${type}.`);
    }
  }
};
