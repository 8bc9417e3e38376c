// Checks a built-in pattern's props against the parameters that are generated from its source.
import {
  closest,
  describeRaw,
  type Entry,
  type Finding,
  fold,
  formatAmount,
  list,
  type Place,
  parseAmount,
  quoted,
  type RawValue,
  scalar,
  secretSourceOf,
  suggesting,
  UNIT_EXAMPLES,
} from "@bareos-cdk/core";
import type { PatternParameter } from "@bareos-cdk/json-schema";
import { Secret } from "../values/secret";
import type { WrittenProps } from "./written-props";

type Report = (code: Finding["code"], message: string, at: Place) => void;

/** What a parameter takes, given in place of a value that is not that. */
class Refusal {
  constructor(
    readonly wanted: string,
    readonly code: Finding["code"] = "invalid-value",
  ) {}
}

const isText = (raw: RawValue): boolean => raw.kind === "scalar" && typeof raw.value === "string";

function checkInteger(
  { minimum = 0, maximum }: PatternParameter,
  raw: RawValue,
): RawValue | Refusal {
  const isNumeric = raw.kind === "scalar" && /^\s*[+-]?\d+(\.0+)?\s*$/.test(String(raw.value));
  const value = isNumeric ? Number(raw.value) : Number.NaN;
  if (maximum === undefined) {
    return isNumeric ? scalar(value, raw.at) : new Refusal("a whole number");
  }
  return value >= minimum && value <= maximum
    ? scalar(value, raw.at)
    : new Refusal(`a whole number from ${minimum} to ${maximum}`);
}

/**
 * An amount without a minimum is only passed on, and the resource that gets it checks its range.
 */
function checkAmount(
  measure: "duration" | "size",
  { minimum, maximum }: PatternParameter,
  raw: RawValue,
): RawValue | Refusal {
  const refusal = new Refusal(`a ${measure} such as ${UNIT_EXAMPLES[measure]}`);
  const isQuantity = raw.kind === "quantity" && raw.measure === measure;
  const written = raw.kind === "scalar" ? parseAmount(measure, String(raw.value)) : undefined;
  const amount = isQuantity ? raw.amount : written?.amount;
  if (amount === undefined) return refusal;
  if (minimum === undefined) return raw;
  if (written?.choices) {
    return new Refusal(`a unit with one meaning: "${written.choices.join('" or "')}"`);
  }
  if (!Number.isInteger(amount) || amount < minimum) return refusal;
  if (maximum !== undefined && amount > maximum) {
    return new Refusal(`at most ${formatAmount(measure, maximum)}`);
  }
  return raw;
}

function checkPassword(raw: RawValue): RawValue | Refusal {
  const source = secretSourceOf(raw);
  if (!source) {
    return new Refusal(
      "a password, a Secret, or one of { fromEnv }, { fromFile }, { onHost } and { derived, label }",
    );
  }
  return raw.kind === "map"
    ? { kind: "secret", source, object: Secret._fromSource(source), at: raw.at }
    : raw;
}

function checkReference({ of }: PatternParameter, raw: RawValue): RawValue | Refusal {
  if (raw.kind !== "reference") return isText(raw) ? raw : new Refusal(`a ${of} or its name`);
  return raw.type === of
    ? raw
    : new Refusal(`a ${of}, not ${describeRaw(raw)}`, "wrong-reference-type");
}

function checkBoolean(raw: RawValue): RawValue | Refusal {
  const value = raw.kind === "scalar" ? (raw.guess ?? raw.value) : undefined;
  return typeof value === "boolean" ? scalar(value, raw.at) : new Refusal("true or false");
}

/** Gives the value in the form that the props' type promises. */
function checkItem(parameter: PatternParameter, raw: RawValue): RawValue | Refusal {
  switch (parameter.kind) {
    case "text":
      // An item of a list may be an object, such as a plugin among files. Its resource checks it.
      return isText(raw) || (parameter.list && raw.kind === "map") ? raw : new Refusal("text");
    case "boolean":
      return checkBoolean(raw);
    case "integer":
      return checkInteger(parameter, raw);
    case "duration":
    case "size":
      return checkAmount(parameter.kind, parameter, raw);
    case "password":
      return checkPassword(raw);
    case "reference":
      return checkReference(parameter, raw);
    case "run":
    case "objective":
    case "overrides":
      return raw.kind === "map" ? raw : new Refusal("an object of properties");
  }
}

function checkValue(
  parameter: PatternParameter,
  raw: RawValue,
  report: Report,
): RawValue | undefined {
  const check = (item: RawValue): RawValue | undefined => {
    if (item.kind === "invalid") return undefined;
    const checked = checkItem(parameter, item);
    if (!(checked instanceof Refusal)) return checked;
    report(checked.code, `${parameter.key} takes ${checked.wanted}.`, item.at);
    return undefined;
  };
  if (raw.kind !== "list" || !parameter.list) return check(raw);
  const items = raw.items.map(check);
  return items.every((item) => item !== undefined) ? list(items, raw.at) : undefined;
}

export interface CheckedProps {
  /** The values that can be used, under the parameters' own keys. */
  readonly entries: readonly Entry[];
  /** The parameters whose value is missing or was refused. Each has been reported once. */
  readonly refused: readonly PatternParameter[];
}

export function checkProps(
  parameters: readonly PatternParameter[],
  written: WrittenProps,
  report: Report,
): CheckedProps {
  const given = new Map<PatternParameter, Entry | undefined>();
  const named = (spelling: string) =>
    parameters.find(({ key }) => key === spelling) ??
    parameters.find(({ key }) => fold(key) === fold(spelling));
  for (const entry of written.entries) {
    const parameter = named(entry.key);
    if (!parameter) {
      const meant = closest(
        entry.key,
        parameters.map(({ key }) => key),
      );
      report("unknown-directive", `it has no ${quoted(entry.key)}.${suggesting(meant)}`, entry.at);
      const misspelt = meant === undefined ? undefined : named(meant);
      if (misspelt && !given.has(misspelt)) given.set(misspelt, undefined);
    } else if (!given.get(parameter)) {
      const value = checkValue(parameter, entry.value, report);
      given.set(parameter, value && { ...entry, key: parameter.key, value });
    } else if (!entry.merged) {
      report("duplicate-directive", `${parameter.key} is set twice.`, entry.at);
    }
  }
  for (const parameter of parameters) {
    if (!parameter.required || given.has(parameter)) continue;
    report("missing-directive", `${parameter.key} is required.`, written.at);
    given.set(parameter, undefined);
  }
  return {
    entries: [...given.values()].filter((entry) => entry !== undefined),
    refused: [...given.keys()].filter((parameter) => !given.get(parameter)),
  };
}
