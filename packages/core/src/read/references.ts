import type { Directive } from "../catalog/catalog";
import { qualifiedType } from "../catalog/spelling";
import { describeInput, type Input } from "../model/input";
import type { ReadContext } from "./context";
import { readText } from "./text";

/** Reads the name of a resource of this type, and notes it so that it is looked up later. */
export function readReference(key: string, type: string, input: Input, context: ReadContext): string | undefined {
  if (input.kind === "reference" && input.type !== qualifiedType(context.resource.type.daemon, type)) {
    return context.report("wrong-reference-type", `${key} takes a ${type}, not ${describeInput(input)}.`, input.at);
  }
  const name = input.kind === "reference" ? input.name : input.kind === "scalar" ? input.value : undefined;
  if (typeof name !== "string") return context.expected(key, `a ${type} or its name`, input);
  context.resource.uses.push({ type, name, at: input.at });
  return name;
}

/** A device belongs to a storage daemon, whose configuration need not be here. */
export function readDevice(directive: Directive, input: Input, context: ReadContext): string | undefined {
  if (input.kind !== "reference") return readText(directive, input, context);
  if (input.type === "sd.Device" || input.type === "sd.Autochanger") return input.name;
  const message = `${directive.key} takes a storage daemon's Device or Autochanger, not ${describeInput(input)}.`;
  return context.report("wrong-reference-type", message, input.at);
}
