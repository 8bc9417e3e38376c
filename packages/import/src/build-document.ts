import {
  allResources,
  type CatalogKey,
  CODES,
  type Configuration,
  capitalize,
  type DaemonConfig,
  type Diagnostic,
  type DiagnosticCode,
  escapeControls,
  groupBy,
  type ResolvedResource,
} from "@bareos-cdk/core";
import { Comments, redact } from "./comments";
import type { DaemonNode, Document, ResourceNode } from "./document";
import { ResourceWriter } from "./resource-node";
import { ownPasswordTexts, type SecretFiles } from "./secret-files";

const MOST_IN_ONE_FILE = 40;

// The order in which resources are written. A type refers only to itself and to earlier types.
const TYPE_ORDER =
  "Messages Catalog Director Profile Console User Counter Device Autochanger Ndmp Storage Pool FileSet Schedule Client JobDefs Job".split(
    " ",
  );

/**
 * The guards that the original triggers, which the new source has to acknowledge.
 * An ambiguous unit is written out in full instead.
 */
export const guardsToAcknowledge = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(
    ({ code }) => CODES[code as DiagnosticCode] === "guard" && code !== "ambiguous-unit",
  );

function inDependencyOrder(config: DaemonConfig, type: CatalogKey): ResolvedResource[] {
  const all = config.names(type).flatMap((name) => config.find(type, name) ?? []);
  // Bareos loads files in reverse name order. The new source lists them in name order.
  const byFile = groupBy(all, (resource) =>
    resource.declaration.native ? (resource.at()?.file ?? "") : "",
  );
  const inOrder =
    byFile.size > 1 && config.daemon !== "bconsole"
      ? [...byFile.keys()].sort().flatMap((file) => byFile.get(file) ?? [])
      : all;
  const ordered = new Set<ResolvedResource>();
  const entered = new Set<ResolvedResource>();
  const pending = inOrder.reverse();
  for (let resource = pending.at(-1); resource; resource = pending.at(-1)) {
    const needed = entered.has(resource)
      ? []
      : resource.uses.flatMap((use) =>
          use.type === type ? (config.find(type, use.name) ?? []) : [],
        );
    entered.add(resource);
    const unvisited = needed.filter((each) => !entered.has(each));
    if (unvisited.length > 0) pending.push(...unvisited);
    else ordered.add(pending.pop() ?? resource);
  }
  return [...ordered];
}

export function buildDocument(configuration: Configuration, secrets: SecretFiles): Document {
  const { catalog, director, hosts, diagnostics } = configuration;
  const passwords = new Set(secrets.files.values());
  const carried = groupBy(guardsToAcknowledge(diagnostics), ({ resource = "" }) => resource);
  // In TypeScript some characters would end a comment early.
  const cleanComment = (comment: string, own: readonly string[]) =>
    comment.includes("bareos-cdk:")
      ? []
      : [
          escapeControls(redact(comment, own, passwords))
            .replace(/[^\t\x20-\x7e\xa0-\u2027\u202a-\ufffd]/g, " ")
            .trimEnd(),
        ];

  function resourceNode(resource: ResolvedResource, config: DaemonConfig): ResourceNode {
    const { external, entries, comments: above = [] } = resource.declaration;
    if (external) return { resource, comments: [], props: undefined };
    const ownPasswords = ownPasswordTexts(resource);
    const clean = (comment: string) => cleanComment(comment, ownPasswords);
    const comments = new Comments(resource.type, entries, clean);
    const codes = [
      ...resource.acknowledged,
      ...(carried.get(resource.label) ?? []).map(({ code }) => code),
    ];
    const props = new ResourceWriter(resource, catalog, comments, secrets).props(
      [...new Set(codes)],
      (key) => config.names(capitalize(key) as CatalogKey).length > 1,
    );
    return { resource, comments: [...above.flatMap(clean), ...comments.rest], props };
  }

  function daemonNode(config: DaemonConfig): DaemonNode {
    const types = catalog
      .types(config.daemon)
      .map(({ name }) => name)
      .sort((a, b) => TYPE_ORDER.indexOf(a) - TYPE_ORDER.indexOf(b));
    const resources = types
      .flatMap((type) => inDependencyOrder(config, type))
      .map((resource) => resourceNode(resource, config));
    return { daemon: config.daemon, host: config.host, resources };
  }

  return {
    target: catalog.target,
    owner: configuration.owner,
    acknowledged: configuration.acknowledged ?? [],
    director: daemonNode(director),
    hosts: hosts.map(daemonNode),
    split: allResources(configuration).length > MOST_IN_ONE_FILE,
  };
}
