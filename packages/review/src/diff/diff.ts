import { type Configuration, withoutEmbeddedSecrets } from "@bareos-cdk/core";
import { Comparison } from "./changes";
import { consequencesOf } from "./consequences";
import type { SecretReader } from "./secrets";
import type { Change, Diff } from "./types";

/** Only the values are searched, since a name such as `auth:key` holds no password. */
function withHiddenValues(change: Change): Change {
  const { before, after } = change;
  return {
    ...change,
    ...(before !== undefined && { before: withoutEmbeddedSecrets(before) }),
    ...(after !== undefined && { after: withoutEmbeddedSecrets(after) }),
  };
}

export function diffConfigurations(
  before: Configuration,
  after: Configuration,
  readSecret: SecretReader,
): Diff {
  const comparison = new Comparison(before, after, readSecret);
  comparison.compareDaemon(before.director, after.director);
  const notes = [...comparison.compareHosts(), ...comparison.secretNotes];
  const { changes } = comparison;
  return {
    changes: changes.map(withHiddenValues),
    ...consequencesOf(before, after, changes),
    ...(notes.length > 0 && { notes }),
  };
}
