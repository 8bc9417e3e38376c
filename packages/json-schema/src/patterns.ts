import { sectionOf } from "@bareos-cdk/core";
import {
  annotated,
  described,
  type JsonSchema,
  oneOrList,
  type Properties,
  record,
  ref,
  section,
  TEXT,
} from "./json";
import type { PatternParameter, PatternSpec, PatternSpecs } from "./pattern-spec";

function itemSchema({ kind, of = "", minimum, maximum }: PatternParameter): JsonSchema {
  switch (kind) {
    case "text":
      return TEXT;
    case "boolean":
      return { type: "boolean" };
    case "integer":
      return { type: "integer", minimum: minimum ?? 0, ...(maximum !== undefined && { maximum }) };
    case "reference":
      return ref(`${of}Name`);
    case "overrides":
      return ref(of);
    case "run":
      return ref("Run");
    default:
      return ref(kind);
  }
}

function parameterSchema(parameter: PatternParameter): JsonSchema {
  const item = itemSchema(parameter);
  const fallback = parameter.default === undefined ? "" : ` Default: ${parameter.default}.`;
  return annotated(parameter.list ? oneOrList(item) : item, {
    description: parameter.help + fallback,
  });
}

function patternSchema({ parameters }: PatternSpec): JsonSchema {
  const properties = parameters.map((parameter) => [parameter.key, parameterSchema(parameter)]);
  const required = parameters.filter((parameter) => parameter.required).map(({ key }) => key);
  return record(Object.fromEntries(properties), required);
}

/** The sections under a document's `patterns` key. */
export const patternSections = (patterns: PatternSpecs): Properties =>
  Object.fromEntries(
    Object.entries(patterns).map(([kind, { description }]) => [
      sectionOf(kind),
      described(description, section(ref(kind))),
    ]),
  );

export const patternDefinitions = (patterns: PatternSpecs): Properties =>
  Object.fromEntries(Object.entries(patterns).map(([kind, spec]) => [kind, patternSchema(spec)]));
