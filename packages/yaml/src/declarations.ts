import {
  type Daemon,
  type Declaration,
  type DirectiveCatalog,
  type Entry,
  type Finding,
  fold,
  itemsOf,
  type Place,
  type RawValue,
  sectionOf,
} from "@bareos-cdk/core";
import { PATTERNS, type PatternKind, SITE_KEY, SITE_KIND } from "@bareos-cdk/json-schema";
import type { NodeReader } from "./nodes";

/** A pattern as a document asks for it. The constructs expand it. */
export interface PatternUse {
  readonly kind: PatternKind;
  readonly name: string;
  readonly entries: readonly Entry[];
  readonly at: Place;
}

const entriesOf = (raw: RawValue): readonly Entry[] => (raw.kind === "map" ? raw.entries : []);

export const valuesUnder = (raw: RawValue, key: string): RawValue[] =>
  entriesOf(raw)
    .filter((entry) => entry.key === key)
    .map(({ value }) => value);

/** The texts of a value or a list, with their places. */
export const textsIn = (raw: RawValue): { text: string; at: Place }[] =>
  itemsOf(raw).flatMap((item) =>
    item.kind === "scalar" && typeof item.value === "string"
      ? [{ text: item.value, at: item.at }]
      : [],
  );

function warningsIn(raw: RawValue, nodes: NodeReader): Finding[] {
  if (raw.kind === "map") return raw.entries.flatMap(({ value }) => warningsIn(value, nodes));
  if (raw.kind === "list") return raw.items.flatMap((item) => warningsIn(item, nodes));
  const warning = nodes.warnings.get(raw);
  return warning ? [warning] : [];
}

function daemonDeclarations(
  sections: RawValue,
  owner: { daemon: Daemon; host?: string },
  catalog: DirectiveCatalog,
  nodes: NodeReader,
): Declaration[] {
  return entriesOf(sections).flatMap(({ key, value: section }): Declaration[] => {
    const typeOf = (name: string) =>
      catalog.types(owner.daemon).find((type) => type.section === name)?.name;
    if (key === "external") {
      return entriesOf(section).flatMap((entry) => {
        const type = typeOf(entry.key);
        return type
          ? textsIn(entry.value).map(({ text, at }) => ({
              ...owner,
              type,
              name: text,
              at,
              entries: [],
              external: true,
            }))
          : [];
      });
    }
    const type = typeOf(key);
    return (type ? entriesOf(section) : []).map(({ key: id, at, value }) => {
      const entries = entriesOf(value);
      const [name] = textsIn(
        entries.find((entry) => entry.key.length === 4 && fold(entry.key) === "name")?.value ?? {
          kind: "invalid",
          at,
        },
      );
      const incomplete = value.kind !== "map" && !nodes.nulls.has(value);
      const findings = nodes.warnings.size > 0 ? warningsIn(value, nodes) : undefined;
      return {
        ...owner,
        type: type ?? "",
        name: name?.text ?? id,
        nameAt: name?.at,
        at,
        entries,
        incomplete,
        findings,
      };
    });
  });
}

/**
 * The resources of a document whose keys have the schema's spelling.
 * Parts with the wrong shape have been reported, and are skipped.
 */
export function declarationsIn(
  root: RawValue,
  catalog: DirectiveCatalog,
  nodes: NodeReader,
): Declaration[] {
  const onHosts = valuesUnder(root, "hosts")
    .flatMap(entriesOf)
    .flatMap(({ key: host, value }) =>
      (["sd", "fd", "bconsole"] as const).flatMap((daemon) =>
        valuesUnder(value, daemon).flatMap((sections) =>
          daemonDeclarations(sections, { daemon, host }, catalog, nodes),
        ),
      ),
    );
  return [...daemonDeclarations(root, { daemon: "dir" }, catalog, nodes), ...onHosts];
}

export function patternsIn(root: RawValue): PatternUse[] {
  const sites = entriesOf(root)
    .filter(({ key }) => key === SITE_KEY)
    .map(
      ({ key, at, value }): PatternUse => ({
        kind: SITE_KIND,
        name: key,
        at,
        entries: entriesOf(value),
      }),
    );
  const others = valuesUnder(root, "patterns")
    .flatMap(entriesOf)
    .flatMap(({ key, value: section }) => {
      const kind = (Object.keys(PATTERNS) as PatternKind[]).find((each) => sectionOf(each) === key);
      return kind
        ? entriesOf(section).map(({ key: name, at, value }) => ({
            kind,
            name,
            at,
            entries: entriesOf(value),
          }))
        : [];
    });
  return [...sites, ...others];
}
