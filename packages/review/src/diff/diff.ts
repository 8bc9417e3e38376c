import { type Configuration, withoutEmbeddedSecrets } from "@bareos-cdk/core";
import { Comparison } from "./changes";
import { consequencesOf } from "./consequences";
import type { SecretReader } from "./secrets";
import type { Diff } from "./types";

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
    changes: withoutEmbeddedSecrets(changes),
    consequences: consequencesOf(before.director, after.director, changes),
    ...(notes.length > 0 && { notes }),
  };
}
