import {
  type Configuration,
  compareText,
  type DaemonConfig,
  type Diagnostic,
  GENERATED_MARKER,
  type Password,
  passwordProblem,
  passwordRules,
  Reporter,
  type Resource,
  SECRET_PLACEHOLDER,
} from "@bareos-cdk/core";
import { jsonSchemaText } from "@bareos-cdk/schema";
import { printResource } from "../print/resource";
import { readSecret } from "../secrets";
import { fileStems } from "./file-names";
import { BCONSOLE_FILE, HOSTS_FOLDER, SCHEMA_FILE, treeName } from "./layout";
import { type OutputFile, PUBLIC_MODE, SECRET_MODE } from "./output-file";

export interface RenderOptions {
  readonly flatten?: boolean;
  /** Write a placeholder for each password, and read none. */
  readonly hideSecrets?: boolean;
}

class Renderer {
  readonly reporter = new Reporter();
  private readonly reported = new Set<string>();

  constructor(
    private readonly configuration: Configuration,
    private readonly options: RenderOptions,
  ) {}

  private reveal({ source, at }: Password, resource: Resource, key: string): string {
    if (this.options.hideSecrets) return SECRET_PLACEHOLDER;
    const secret = readSecret(source);
    if ("text" in secret) {
      const problem = source.from !== "text" && passwordProblem(secret.text, passwordRules(resource, key));
      if (problem) this.reporter.report("invalid-value", `${key} ${problem}.`, at, resource);
      return secret.text;
    }
    // One unset variable is one mistake, however many resources use it.
    if (!this.reported.has(secret.problem))
      this.reporter.report("secret-unavailable", `${key} has no value: ${secret.problem}.`, at, resource);
    this.reported.add(secret.problem);
    return "";
  }

  private file(path: string, resources: readonly Resource[]): OutputFile {
    let mode = PUBLIC_MODE;
    const reveal = (password: Password, resource: Resource, key: string) => {
      mode = SECRET_MODE;
      return this.reveal(password, resource, key);
    };
    const options = { catalog: this.configuration.catalog, flatten: this.options.flatten ?? false, reveal };
    const text = `# ${GENERATED_MARKER}\n${resources.map((resource) => printResource(resource, options)).join("\n")}`;
    return { path, text, mode };
  }

  daemonFiles(config: DaemonConfig, folder: string): OutputFile[] {
    if (config.daemon === "bconsole") {
      // bconsole offers its directors, and takes its console, in the order written.
      const resources = [...config.defined("Director"), ...config.defined("Console")];
      return resources.length > 0 ? [this.file(folder + BCONSOLE_FILE, resources)] : [];
    }
    return this.configuration.catalog.types(config.daemon).flatMap(({ name: type }) => {
      const resources = config.defined(type);
      const stems = fileStems(resources.map(({ name }) => name));
      const typeFolder = `${folder}${treeName(config.daemon)}/${type.toLowerCase()}`;
      return resources.map((resource) => this.file(`${typeFolder}/${stems.get(resource.name)}.conf`, [resource]));
    });
  }
}

/** Every file of a configuration, sorted by path. This is the one step that needs the secrets' values. */
export function render(
  configuration: Configuration,
  options: RenderOptions,
): { files: OutputFile[]; diagnostics: Diagnostic[] } {
  const renderer = new Renderer(configuration, options);
  const hostFolders = fileStems([...new Set(configuration.hosts.map(({ host = "" }) => host))]);
  const files = [
    ...renderer.daemonFiles(configuration.director, ""),
    ...configuration.hosts.flatMap((config) =>
      renderer.daemonFiles(config, `${HOSTS_FOLDER}/${hostFolders.get(config.host ?? "")}/`),
    ),
    { path: SCHEMA_FILE, text: jsonSchemaText(configuration.catalog), mode: PUBLIC_MODE },
  ];
  return { files: files.sort((a, b) => compareText(a.path, b.path)), diagnostics: renderer.reporter.diagnostics };
}
