import * as fd from "../../generated/fd/index";
import type { Host } from "../../host";
import type { Pattern } from "../../pattern/pattern";
import type { Overrides, Secret } from "../../runtime";

/** The props of a pattern that makes a file daemon. */
export interface FileDaemonOverrides {
  /** Replaces properties of the file daemon. */
  readonly fileDaemon?: Overrides<fd.ClientProps>;
  /** Replaces properties of the file daemon's Director, which lets the director in. */
  readonly fileDaemonDirector?: Overrides<fd.DirectorProps>;
  /** Replaces properties of the file daemon's Messages. */
  readonly fileDaemonMessages?: Overrides<fd.MessagesProps>;
}

interface Connection {
  readonly name: string;
  readonly director: string;
  readonly password: Secret | string;
  readonly port?: number;
  /** Further properties of the file daemon, and of its Director. */
  readonly ofDaemon?: fd.ClientProps;
  readonly ofDirector?: Partial<fd.DirectorProps>;
}

/** Sends a daemon's messages to the director, which logs them with the job. */
export const messagesTo = (director: string) =>
  ({ director: { to: director, types: ["all", "!skipped", "!restored"] } }) as const;

/** Adds a file daemon that one director may use. */
export function addFileDaemon(
  pattern: Pattern<string>,
  host: Host,
  { name, director, password, port, ofDaemon, ofDirector }: Connection,
  overrides: FileDaemonOverrides,
) {
  const allowed = new fd.Director(host, director, { ...ofDirector, password });
  const messages = new fd.Messages(host, "Standard", messagesTo(director));
  const daemon = new fd.Client(host, name, { ...ofDaemon, port, messages });
  return {
    director: pattern.addPart(allowed, overrides.fileDaemonDirector),
    messages: pattern.addPart(messages, overrides.fileDaemonMessages),
    daemon: pattern.addPart(daemon, overrides.fileDaemon),
  };
}
