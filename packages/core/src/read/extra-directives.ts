import { quoted } from "../diagnostics/format";
import type { Entry, Input } from "../model/input";
import type { ExtraDirective, Password, Scalar } from "../model/values";
import { type ReadContext, readEach } from "./context";
import { readAmount, readInteger } from "./numbers";
import { readPassword } from "./passwords";
import { readText } from "./text";

/** Reads a value whose datatype nobody knows. Text is quoted in the output; numbers and amounts are not. */
export function readUntyped({ key }: { readonly key: string }, input: Input, context: ReadContext): Scalar | undefined {
  const bounds = { key, max: Number.MAX_SAFE_INTEGER };
  if (input.kind === "quantity") return readAmount(input.measure, bounds, input, context);
  if (input.kind === "reference") return input.name;
  const value = input.kind === "scalar" ? (input.guess ?? input.value) : undefined;
  if (typeof value === "boolean") return value;
  return typeof value === "number" ? readInteger(bounds, input, context) : readText({ key }, input, context);
}

function readExtraValue(key: string, input: Input, context: ReadContext): Scalar | Password | undefined {
  const isSecret = input.kind === "secret" || input.kind === "map" || /(password|secret)$/i.test(key);
  return isSecret ? readPassword(key, input, context) : readUntyped({ key }, input, context);
}

function readExtraDirective({ key, at, value }: Entry, context: ReadContext): ExtraDirective | undefined {
  if (!/^[A-Za-z][A-Za-z ]*$/.test(key)) {
    return context.report(
      "invalid-value",
      `${quoted(key)} cannot be a directive: a name holds only letters and spaces.`,
      at,
    );
  }
  // Writing a known directive this way would get round its checks.
  const known = context.resource.type.find(key);
  if (known?.available) {
    return context.report(
      "conflicting-directives",
      `${quoted(key)} is a known directive. Set ${known.key} instead.`,
      at,
    );
  }
  return { name: key, values: readEach(value, (item) => readExtraValue(key, item, context)) };
}

export function readExtraDirectives(input: Input, context: ReadContext): [ExtraDirective, Entry][] {
  if (input.kind !== "map") return context.expected("extraDirectives", "an object of names and values", input) ?? [];
  return input.entries.flatMap((entry): [ExtraDirective, Entry][] => {
    const extra = readExtraDirective(entry, context);
    return extra ? [[extra, entry]] : [];
  });
}
