import { resolve } from "node:path";
import { compile, effectiveConfiguration, forgetPlaces, nowhere } from "@bareos-cdk/core";
import { expect, it } from "vitest";
import { loadInput } from "../src";

/** The keys under which a value holds a place, at any depth. */
function keysOfPlaces(root) {
  const keys = new Set();
  const reached = new Set([root]);
  for (const object of reached) {
    for (const [key, member] of object instanceof Map ? object : Object.entries(object)) {
      if (typeof member === "function" && member !== nowhere) keys.add(key);
      if (typeof member === "object" && member !== null) reached.add(member);
    }
  }
  return [...keys];
}

it.each(["examples/company/bareos.yaml", "examples/yaml", "test/conformance/base.conf"])(
  "keeps every value of %s, and no place",
  async (input) => {
    const { source } = await loadInput(resolve(import.meta.dirname, "../../..", input));
    const configuration = compile(source);
    const values = JSON.stringify(effectiveConfiguration(configuration));
    expect(keysOfPlaces(configuration)).toContain("at");

    forgetPlaces(configuration);
    expect(keysOfPlaces(configuration)).toEqual([]);
    expect(JSON.stringify(effectiveConfiguration(configuration))).toBe(values);
  },
);
