import { DEFAULT_OUTDIR, SCHEMA_FILE } from "@bareos-cdk/conf";
import {
  escapeControls,
  formatAmount,
  groupBy,
  hasControls,
  type SecretSource,
} from "@bareos-cdk/core";
import {
  isCollection,
  isScalar,
  Pair,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
  Document as YamlDocument,
  type Node as YamlNode,
} from "yaml";
import {
  type DaemonNode,
  type Document,
  fileStemOf,
  hasComments,
  type Node,
  type ResourceNode,
} from "./document";

const MODELINE = ` yaml-language-server: $schema=${DEFAULT_OUTDIR}/${SCHEMA_FILE}`;
const WIDEST_INLINE = 76;

const commentOf = (comments: readonly string[] | undefined): string | undefined =>
  comments?.length ? comments.map((line) => line || " ").join("\n") : undefined;

function mapOf(
  pairs: readonly (readonly [key: string | Scalar, value: unknown])[],
  flow = false,
): YAMLMap {
  const map = Object.assign(new YAMLMap(), { flow });
  map.items = pairs.map(([key, value]) => new Pair(isScalar(key) ? key : new Scalar(key), value));
  return map;
}

function secretNode(source: SecretSource): YamlNode {
  switch (source.from) {
    case "text":
      return new Scalar(source.text);
    case "env":
      return mapOf([["fromEnv", new Scalar(source.variable)]], true);
    case "derived":
      return mapOf(
        [
          ["derived", secretNode(source.master)],
          ["label", new Scalar(source.label)],
        ],
        true,
      );
    default:
      return mapOf(
        [[source.from === "file" ? "fromFile" : "onHost", new Scalar(source.path)]],
        true,
      );
  }
}

/** About how wide a node is on one line. */
function width(node: YamlNode): number {
  if (!isCollection(node)) {
    return isScalar(node) && String(node.value).includes("\n")
      ? Infinity
      : String(node.toJSON()).length + 2;
  }
  const widths = node.items.map((item) =>
    item instanceof Pair ? width(item.key) + width(item.value) : width(item as YamlNode),
  );
  return widths.reduce((sum, each) => sum + each, 2);
}

function valueNode(node: Node, inline = true): YamlNode {
  if (node.kind === "secret") return secretNode(node.source);
  if (node.kind === "join") {
    const items = node.parts.map((part) =>
      typeof part === "string" ? new Scalar(part) : secretNode(part),
    );
    return mapOf([["join", Object.assign(new YAMLSeq(), { items })]]);
  }
  if (node.kind === "scalar") return new Scalar(node.value);
  if (node.kind === "reference") return new Scalar(node.name);
  if (node.kind === "amount") {
    return new Scalar(node.amount === 0 ? 0 : formatAmount(node.measure, node.amount));
  }
  const children = node.kind === "list" ? node.items : [...node.entries.values()];
  const collection =
    node.kind === "map"
      ? mapOf(
          [...node.entries].map(([key, value]) => [
            Object.assign(new Scalar(key), { commentBefore: commentOf(value.comments) }),
            valueNode(value),
          ]),
        )
      : Object.assign(new YAMLSeq(), {
          items: node.items.map((item) =>
            Object.assign(valueNode(item), { commentBefore: commentOf(item.comments) }),
          ),
        });
  const isFlat = children.every((child) => child.kind !== "map" && !hasComments(child));
  collection.flow =
    children.length === 0 || (inline && isFlat && width(collection) <= WIDEST_INLINE);
  return collection;
}

function sectionPairs({ resources }: DaemonNode, spaced: boolean): [Scalar, YAMLMap][] {
  const sectionOf = ({ resource }: ResourceNode) => resource.type.section;
  const key = (text: string, spaceBefore: boolean, comments?: readonly string[]) =>
    Object.assign(new Scalar(text), { spaceBefore, commentBefore: commentOf(comments) });
  const outside = groupBy(
    resources.filter(({ props }) => !props),
    sectionOf,
  );
  const external = mapOf(
    [...outside].map(([section, nodes]) => [
      section,
      valueNode({
        kind: "list",
        items: nodes.map(({ resource }) => ({ kind: "scalar", value: resource.name })),
      }),
    ]),
  );
  const sections = [
    ...groupBy(
      resources.filter(({ props }) => props),
      sectionOf,
    ),
  ].map(([section, nodes]): [Scalar, YAMLMap] => [
    key(section, spaced),
    mapOf(
      nodes.map(({ resource, props, comments }, index) => [
        key(resource.name, spaced && index > 0, comments),
        props && valueNode(props, false),
      ]),
    ),
  ]);
  return outside.size > 0 ? [[key("external", spaced), external], ...sections] : sections;
}

function print(pairs: readonly (readonly [Scalar, unknown])[]): string {
  // YAML 1.1 readers take "no" and "21:00" for other things, so those get quotes too.
  const document = new YamlDocument(undefined, { compat: "yaml-1.1" });
  const [first] = pairs[0] ?? [];
  if (first) first.spaceBefore = false;
  document.contents = mapOf(pairs);
  document.commentBefore = MODELINE;
  // Only double quotes have escapes.
  visit(document, {
    Scalar(_, node) {
      if (hasControls(String(node.value))) node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return escapeControls(document.toString({ lineWidth: 0, singleQuote: true }));
}

/** The YAML files by path. */
export function writeYaml({
  target,
  owner,
  acknowledged,
  director,
  hosts,
  split,
}: Document): Map<string, string> {
  const byHost = [...groupBy(hosts, ({ host = "" }) => host)].map(
    ([host, daemons]) =>
      [
        host,
        mapOf(daemons.map((each) => [each.daemon, mapOf(sectionPairs(each, false))])),
      ] as const,
  );
  const sections = sectionPairs(director, true);
  if (byHost.length > 0) {
    sections.push([Object.assign(new Scalar("hosts"), { spaceBefore: true }), mapOf(byHost)]);
  }
  const head: [Scalar, Scalar | YAMLSeq][] = [[new Scalar("target"), new Scalar(target)]];
  if (owner !== undefined) head.push([new Scalar("owner"), new Scalar(owner)]);
  if (acknowledged.length > 0) {
    const items = acknowledged.map((code) => new Scalar(code));
    head.push([new Scalar("acknowledge"), Object.assign(new YAMLSeq(), { items, flow: true })]);
  }
  if (!split) return new Map([["bareos.yaml", print([...head, ...sections])]]);
  const files = new Map(
    sections.map((pair) => [`${fileStemOf(String(pair[0].value))}.yaml`, print([pair])]),
  );
  const include = Object.assign(new YAMLSeq(), {
    items: [...files.keys()].map((path) => new Scalar(path)),
  });
  return files.set("bareos.yaml", print([...head, [new Scalar("include"), include]]));
}
