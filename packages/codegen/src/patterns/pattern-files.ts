import { GENERATED_MARKER, sectionOf } from "@bareos-cdk/core";
import type { PatternParameter, PatternSpecs } from "@bareos-cdk/json-schema";
import type { PatternSource } from "./read-patterns";

export const specsOf = (patterns: readonly PatternSource[]): PatternSpecs =>
  Object.fromEntries(patterns.map(({ name, module: _, ...spec }) => [name, spec]));

const source = (lines: readonly string[]): string =>
  [`// ${GENERATED_MARKER}`, ...lines, ""].join("\n");

function specsModule(patterns: readonly PatternSource[]): string {
  const kinds = patterns.map(({ name }) => `"${name}"`).join(" | ");
  return source([
    'import type { PatternSpec } from "../pattern-spec";',
    "",
    `export type PatternKind = ${kinds};`,
    "",
    `export const PATTERNS: Readonly<Record<PatternKind, PatternSpec>> = ${JSON.stringify(specsOf(patterns), null, 2)};`,
  ]);
}

const reexport = ({ name }: PatternSource, from: string): string =>
  `export { ${name}, type ${name}Props } from "${from}";`;

function typeInWords({ kind, of, list }: PatternParameter): string {
  if (kind === "overrides") return `properties of \`${of}\``;
  const item = kind === "reference" ? `\`${of}\` or its name` : kind;
  return list ? `${item}, or a list` : item;
}

function defaultInWords(parameter: PatternParameter): string {
  const text = parameter.default ?? "";
  return /^["\d]/.test(text) ? `\`${text}\`` : text;
}

const row = (...cells: string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

function referenceSection({
  name,
  description,
  resourceType,
  parameters,
  fields,
}: PatternSource): string[] {
  const parameterRow = (each: PatternParameter) =>
    row(
      `\`${each.key}\`${each.required ? " (required)" : ""}`,
      typeInWords(each),
      defaultInWords(each),
      each.help,
    );
  return [
    "",
    `## ${name}`,
    "",
    description,
    "",
    `It can be used as a \`${resourceType}\`. In YAML it goes under \`patterns.${sectionOf(name)}\`.`,
    "",
    row("property", "type", "default", "meaning"),
    row("---", "---", "---", "---"),
    ...parameters.map(parameterRow),
    "",
    row("field", "type", "holds"),
    row("---", "---", "---"),
    ...fields.map((field) => row(`\`${field.name}\``, `\`${field.type}\``, field.help)),
  ];
}

function referencePage(patterns: readonly PatternSource[]): string {
  const links = patterns.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(" · ");
  const heading = [`<!-- ${GENERATED_MARKER} -->`, "# Pattern reference", "", links];
  return [...heading, ...patterns.flatMap(referenceSection), ""].join("\n");
}

/** The files that follow from the patterns' sources, by their paths in the repository. */
export function patternFiles(patterns: readonly PatternSource[]): Map<string, string> {
  const classes = patterns.map((each) => reexport(each, `../patterns/${each.module}`));
  const publicNames = patterns.map((each) => reexport(each, "@bareos-cdk/constructs"));
  return new Map([
    ["packages/json-schema/src/generated/patterns.ts", specsModule(patterns)],
    ["packages/constructs/src/generated/patterns.ts", source(classes)],
    ["packages/api/src/generated/patterns.ts", source(publicNames)],
    ["docs/reference/patterns.md", referencePage(patterns)],
  ]);
}
