import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { DEFAULT_OUTDIR } from "@bareos-cdk/conf";
import {
  allResources,
  type Configuration,
  compile,
  type Diagnostic,
  diagnosticOf,
  formatLocation,
  holdsEmbeddedSecret,
  nowhere,
  type SecretInText,
  type Source,
  SynthError,
  secretsInTexts,
  withoutErrors,
} from "@bareos-cdk/core";
import { type OutputFile, PRIVATE_MODE, PUBLIC_MODE, writeTree } from "@bareos-cdk/writer";
import { buildDocument, guardsToAcknowledge } from "./build-document";
import { SECRETS_FOLDER, SecretFiles } from "./secret-files";
import { selfCheck } from "./self-check";
import { writeTypeScript } from "./typescript/write-typescript";
import { upgradeSource } from "./upgrade";
import { writeYaml } from "./write-yaml";

export interface ImportOptions {
  readonly to: "yaml" | "ts";
  readonly out: string;
  readonly force?: boolean;
  readonly acceptChanges?: boolean;
  readonly strict?: boolean;
}

export interface ImportResult {
  /** The original's warnings, except those that are now acknowledged. */
  readonly diagnostics: readonly Diagnostic[];
  readonly written: readonly string[];
  /** What was rewritten or dropped for the target release. */
  readonly upgraded: readonly string[];
  /** What the original did on purpose, and the new source acknowledges. */
  readonly acknowledged: readonly string[];
  /** Text that looks as if it held a password, and could not be moved out of the source. */
  readonly exposed: readonly string[];
  /** How the new source differs from the original. */
  readonly changes: readonly string[];
}

const isMoved = ({ escaping }: SecretInText): boolean => escaping !== "done";

function exposedIn(configuration: Configuration): string[] {
  return allResources(configuration).flatMap((resource) =>
    [...resource.own.values()]
      .filter(({ value }) => holdsEmbeddedSecret(value) && !secretsInTexts(value).some(isMoved))
      .map(({ at }) => `${formatLocation(at() ?? {})}: ${resource.label}`),
  );
}

function ignoreFiles(out: string, hasSecrets: boolean): OutputFile[] {
  const own = {
    path: ".gitignore",
    text: `${SECRETS_FOLDER}/\n# It holds the passwords too.\n${DEFAULT_OUTDIR}/\n`,
    mode: PUBLIC_MODE,
  };
  // An existing .gitignore is left alone, so the secrets folder gets its own.
  const inner = { path: `${SECRETS_FOLDER}/.gitignore`, text: "*\n", mode: PRIVATE_MODE };
  return hasSecrets ? [inner, ...(existsSync(join(out, own.path)) ? [] : [own])] : [];
}

/**
 * Writes YAML or TypeScript source for a configuration, once it has made sure that the source means
 * the same.
 */
export async function importSource(source: Source, options: ImportOptions): Promise<ImportResult> {
  const upgraded = upgradeSource(source);
  const original = withoutErrors(compile(upgraded.source), options.strict);
  const outdir = resolve(options.out);
  const secrets = new SecretFiles(original, outdir);
  const sources = (options.to === "yaml" ? writeYaml : writeTypeScript)(
    buildDocument(original, secrets),
  );

  const changes = await selfCheck(original, sources, secrets.files, outdir);
  if (changes.length > 0 && !options.acceptChanges) {
    const refuse = (change: string) =>
      diagnosticOf(
        "import-changes",
        `the imported source would differ from the original: ${change}. Pass --accept-changes to go ahead.`,
        source.at ?? nowhere,
      );
    throw new SynthError([...original.diagnostics, ...changes.map(refuse)]);
  }
  const files = [
    ...ignoreFiles(outdir, secrets.files.size > 0),
    ...[...sources].map(([path, text]) => ({ path, text, mode: PUBLIC_MODE })),
    ...[...secrets.files].map(([path, text]) => ({ path, text: `${text}\n`, mode: PRIVATE_MODE })),
  ];
  const { written } = writeTree(files, options.out, {
    patterns: [],
    force: options.force ?? false,
    fresh: true,
  });
  const carried = new Set(guardsToAcknowledge(original.diagnostics));
  return {
    diagnostics: original.diagnostics.filter((each) => !carried.has(each)),
    written,
    upgraded: upgraded.notes,
    acknowledged: [...carried].map(
      (each) =>
        `${formatLocation(each)}: ${each.code}: ${each.message.split(". ")[0]?.replace(/\.$/, "")}.`,
    ),
    exposed: exposedIn(original),
    changes,
  };
}
