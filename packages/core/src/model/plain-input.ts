import { type Entry, type Input, list, map, type Place, type SourceLocation, scalar, type TypedValue } from "./input";

/** The method by which our value objects describe themselves. Registered, so that copies of the package agree. */
export const TYPED_VALUE: unique symbol = Symbol.for("bareos-cdk.typed-value");

export type PropertyPath = readonly (string | number)[];
export type Locator = (path: PropertyPath) => SourceLocation | undefined;

// No directive nests this deep, so an object that does holds itself.
const MAX_DEPTH = 12;

const isTyped = (value: object): value is { [TYPED_VALUE](): TypedValue | Input } => TYPED_VALUE in value;

/** Copies an object's properties, so that changing the object later changes nothing. */
export function plainEntries(object: object, locate: Locator, path: PropertyPath = []): Entry[] {
  const entries: Entry[] = [];
  for (const [key, property] of Object.entries(object)) {
    if (property === undefined) continue;
    const value = plainInput(property, locate, [...path, key]);
    entries.push({ key, at: value.at, value });
  }
  return entries;
}

export function plainInput(value: unknown, locate: Locator, path: PropertyPath = []): Input {
  const at: Place = () => locate(path);
  if (typeof value !== "object" || value === null || path.length > MAX_DEPTH) return scalar(value, at);
  if (isTyped(value)) return { at, ...value[TYPED_VALUE]() };
  if (Array.isArray(value)) {
    const items = Array.from(value, (item, index) => plainInput(item, locate, [...path, index]));
    return list(items, at);
  }
  const isRecord = Object.prototype.toString.call(value) === "[object Object]";
  return isRecord ? map(plainEntries(value, locate, path), at) : scalar(value, at);
}
