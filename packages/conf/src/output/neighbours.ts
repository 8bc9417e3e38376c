import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { CatalogKey, DaemonConfig } from "@bareos-cdk/core";
import { type Configuration, type Diagnostic, diagnosticOf } from "@bareos-cdk/core";
import { readConfFiles } from "../read-conf";
import { daemonFolders, treeName } from "./layout";

/** Where a daemon finds its single file, it reads nothing from its folder unless that file includes it. */
function shadowing(config: DaemonConfig, folder: string): Diagnostic[] {
  const [file, tree] = [join(folder, `bareos-${config.daemon}.conf`), treeName(config.daemon)];
  if (
    config.defined().length === 0 ||
    !existsSync(file) ||
    readFileSync(file, "latin1")
      .match(/^[^#\n]*@.*/gm)
      ?.some((line) => line.includes(tree))
  )
    return [];
  const message = `while this file exists, Bareos loads it and nothing from ${tree}. Move it away.`;
  return [diagnosticOf("output-conflict", message, () => ({ file }))];
}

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
    const shadowed = shadowing(config, join(outdir, folder));
    if (shadowed.length > 0 || paths.length === 0) return shadowed;
    return readConfFiles(
      paths.map((path) => join(outdir, path)),
      config,
    ).declarations.flatMap(({ type, name, at, external }) => {
      const ours =
        config.selves.find((self) => self.type.name === type) ??
        config.find(type as CatalogKey, name);
      if (external || !ours || ours.declaration.external) return [];
      const message = `this file, which synth did not write, defines ${type} "${name}" beside the generated ${ours.label}, and Bareos would refuse to load both. Empty or remove it.`;
      return [diagnosticOf("duplicate-name", message, at)];
    });
  });
}
