import { join } from "node:path";
import { type Configuration, type Diagnostic, diagnosticOf } from "@bareos-cdk/core";
import { readConfFiles } from "../read-conf";
import { daemonFolders, treeName } from "./layout";

/**
 * The daemons load the unmarked files in the output folder too, and a package upgrade may have dropped stock files there.
 * @param foreign Their paths in the folder.
 */
export function checkNeighbours(
  configuration: Configuration,
  outdir: string,
  foreign: readonly string[],
): Diagnostic[] {
  return [...daemonFolders(configuration)].flatMap(([config, folder]) => {
    const paths = foreign.filter((path) => path.startsWith(`${folder}${treeName(config.daemon)}/`));
    if (paths.length === 0) return [];
    return readConfFiles(
      paths.map((path) => join(outdir, path)),
      config,
    ).declarations.flatMap(({ type, name, at, external }) => {
      const ours = config.selves.find((self) => self.type.name === type) ?? config.find(type, name);
      if (external || !ours || ours.declaration.external) return [];
      const message = `this file, which synth did not write, defines ${type} "${name}" beside the generated ${ours.label}, and Bareos would refuse to load both. Empty or remove it.`;
      return [diagnosticOf("duplicate-name", message, at)];
    });
  });
}
