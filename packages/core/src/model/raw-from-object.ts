import {
  type Entry,
  list,
  map,
  type Place,
  type RawValue,
  type SourceLocation,
  scalar,
  type TypedValue,
} from "./raw-value";

/**
 * The method by which our value objects describe themselves.
 * The symbol is registered, so that every installed copy of this package has the same one.
 */
export const TYPED_VALUE: unique symbol = Symbol.for("bareos-cdk.typed-value");

export type PropertyPath = readonly (string | number)[];
export type Locator = (path: PropertyPath) => SourceLocation | undefined;

// No directive nests this deep, so a deeper object must be circular.
const MAX_DEPTH = 12;

const isTyped = (value: object): value is { [TYPED_VALUE](): TypedValue } => TYPED_VALUE in value;

/** Anything that implements `Reference`, such as a user's own construct. */
function isReference(value: object): value is { resourceType: string; name: string } {
  const { resourceType, name } = value as Record<string, unknown>;
  return typeof resourceType === "string" && typeof name === "string";
}

/** A step into an object. The whole path is put together only when a diagnostic asks. */
interface Step {
  readonly key: string | number;
  readonly above: Step | undefined;
  readonly depth: number;
}

const pathOf = (step: Step | undefined): PropertyPath =>
  step ? [...pathOf(step.above), step.key] : [];
const below = (above: Step | undefined, key: Step["key"]): Step => ({
  key,
  above,
  depth: (above?.depth ?? 0) + 1,
});
const placeOf =
  (locate: Locator, step: Step | undefined): Place =>
  () =>
    locate(pathOf(step));

/** Copies an object's properties, so that changing the object later changes nothing. */
export function entriesOfObject(object: object, locate: Locator, step?: Step): Entry[] {
  const entries: Entry[] = [];
  for (const key of Object.keys(object)) {
    const property: unknown = (object as Record<string, unknown>)[key];
    if (property === undefined) continue;
    const value = rawValueOf(property, locate, below(step, key));
    entries.push({ key, at: value.at, value });
  }
  // Copying drops the spare capacity that push allocates, which saves memory on a large site.
  return entries.slice();
}

export function rawValueOf(value: unknown, locate: Locator, step?: Step): RawValue {
  const at = placeOf(locate, step);
  if (typeof value !== "object" || value === null || (step?.depth ?? 0) > MAX_DEPTH) {
    return scalar(value, at);
  }
  if (isTyped(value)) return { at, object: value, ...value[TYPED_VALUE]() };
  if (isReference(value)) {
    return { at, object: value, kind: "reference", type: value.resourceType, name: value.name };
  }
  if (Array.isArray(value)) {
    return list(
      [...value].map((item, index) => rawValueOf(item, locate, below(step, index))),
      at,
    );
  }
  const isRecord = Object.prototype.toString.call(value) === "[object Object]";
  return isRecord ? map(entriesOfObject(value, locate, step), at) : scalar(value, at);
}
