// What a job saves, and whether its file daemon encrypts it.
import { hideEmbeddedSecrets } from "../embedded-secrets";
import type { Resolved } from "../model/resolved-resource";
import type { FileSetBlock, FileSetOptions } from "../model/values";
import { pairsOf } from "../resolve/daemon-pairs";
import type { Daemons } from "./site";
import type { JobCoverage } from "./types";

export type Contents = Pick<JobCoverage, "paths" | "excluded" | "plugins">;

const PATTERN_KEYS = ["wild", "wildDir", "wildFile", "regex", "regexDir", "regexFile"] as const;

const excludedBy = ({ fields }: FileSetOptions): string[] =>
  fields.exclude ? PATTERN_KEYS.flatMap((key) => fields[key] ?? []) : [];

export const entriesOf = ({ entries }: FileSetBlock, kind: "file" | "plugin"): string[] =>
  entries.filter((entry) => entry.kind === kind).map(({ text }) => text);

/** The rest of a plugin's line may hold passwords. */
const pluginName = (line: string): string =>
  /:module_name=([\w.-]+)/.exec(line)?.[1] ?? /^[\w.-]*/.exec(line)?.[0] ?? "";

export function contentsOf(fileSet: Resolved<"FileSet"> | undefined): Contents {
  const blocks = fileSet?.blocks ?? [];
  const includes = blocks.filter(({ kind }) => kind === "include");
  const excluded = blocks.flatMap((block) =>
    block.kind === "exclude" ? entriesOf(block, "file") : block.options.flatMap(excludedBy),
  );
  return {
    paths: includes.flatMap((block) => entriesOf(block, "file")).map(hideEmbeddedSecrets),
    excluded: excluded.map(hideEmbeddedSecrets),
    plugins: [...new Set(includes.flatMap((block) => entriesOf(block, "plugin")).map(pluginName))],
  };
}

/** By the names of the clients whose file daemon is in the source: whether it encrypts. */
export const encryptionByClient = (daemons: Daemons): Map<string | undefined, boolean> =>
  new Map(
    pairsOf(daemons, "Client").map(({ ours, self }) => [
      ours.name,
      self?.is("Client", "fd") === true && self.flag("pkiEncryption"),
    ]),
  );
