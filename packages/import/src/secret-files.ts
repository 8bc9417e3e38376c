import { join, relative } from "node:path";
import { secretFilePath, UNKNOWN_CALLER } from "@bareos-cdk/conf";
import {
  allResources,
  type Configuration,
  diagnosticOf,
  isExtraDirective,
  isPassword,
  nowhere,
  type Password,
  passwordPairs,
  type ResolvedResource,
  type SecretSource,
  SynthError,
  secretsInTexts,
} from "@bareos-cdk/core";
import { fileStems } from "@bareos-cdk/writer";

export const SECRETS_FOLDER = "secrets";

export function knownPathOf(source: SecretSource & { from: "file" }): string {
  const path = secretFilePath(source);
  if (path !== undefined) return path;
  throw new SynthError([diagnosticOf("secret-unavailable", `${UNKNOWN_CALLER}.`, nowhere)]);
}

function passwordsOf(resource: ResolvedResource): [string, Password][] {
  return [...resource.own].flatMap(([key, { value, at }]): [string, Password][] => {
    if (isExtraDirective(value)) {
      return value.values.flatMap((each, index): [string, Password][] =>
        typeof each === "object" ? [[`${value.name}${index || ""}`, each]] : [],
      );
    }
    if (isPassword(value)) return [[key, value]];
    const inText = secretsInTexts(value).filter(({ escaping }) => escaping !== "done");
    return inText.map(({ source }): [string, Password] => [key, { source, at }]);
  });
}

function textOf(source: SecretSource): string | undefined {
  if (source.from === "derived") return textOf(source.master);
  return source.from === "text" ? source.text : undefined;
}

/**
 * Moves each password that is written as text to a file of its own.
 * Both ends of a connection share one.
 */
export class SecretFiles {
  /** The password in each file, by its path in the output folder. */
  readonly files = new Map<string, string>();
  private readonly paths = new Map<SecretSource, string>();

  constructor(
    configuration: Configuration,
    private readonly outdir: string,
  ) {
    const partners = new Map(
      passwordPairs(configuration).map(([ours, theirs]) => [
        theirs.password("password"),
        ours.password("password"),
      ]),
    );
    const resources = allResources(configuration);
    const named = resources.flatMap((resource) =>
      passwordsOf(resource).map(([key, password]) => {
        const { host, daemon, type, name } = resource.declaration;
        const parts = [
          ...(host === undefined ? [] : [host, daemon]),
          type.toLowerCase(),
          name,
          ...(/^(db)?password$/i.test(key) ? [] : [key]),
        ];
        return { password, name: parts.join("-"), text: textOf(password.source) };
      }),
    );
    const stems = fileStems(named.map(({ name }) => name));
    for (const { password, name, text } of named) {
      if (!text) continue;
      const partner = partners.get(password);
      let path =
        (partner && textOf(partner.source) === text && this.paths.get(partner.source)) ||
        `${SECRETS_FOLDER}/${stems.get(name)}`;
      while ((this.files.get(path) ?? text) !== text) path += "_";
      this.paths.set(password.source, path);
      this.files.set(path, text);
    }
  }

  /** How the new source refers to a password. An empty one stays text. */
  sourceFor(whole: SecretSource, source = whole): SecretSource {
    const inFile = (path: string): SecretSource => ({
      from: "file",
      path: path.replaceAll("\\", "/"),
      declaredIn: () => join(this.outdir, "source"),
    });
    if (source.from === "derived") {
      return { ...source, master: this.sourceFor(whole, source.master) };
    }
    if (source.from === "file") return inFile(relative(this.outdir, knownPathOf(source)));
    const path = source.from === "text" ? this.paths.get(whole) : undefined;
    return path === undefined ? source : inFile(path);
  }
}

/** The passwords that a resource has as text. */
export const ownPasswordTexts = (resource: ResolvedResource): string[] =>
  passwordsOf(resource).flatMap(([, { source }]) => textOf(source) || []);
