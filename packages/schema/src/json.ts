import type { Json } from "@bareos-cdk/core";

export type Schema = Readonly<Record<string, Json>>;
export type Properties = Readonly<Record<string, Schema>>;

export const TEXT: Schema = { type: "string" };

export const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

export const anyOf = (...schemas: Schema[]): Schema => ({ anyOf: schemas });

export const oneOrList = (item: Schema): Schema => anyOf(item, { type: "array", items: item });

export const words = (values: readonly string[]): Schema => ({ type: "string", enum: values });

/** Draft 7 ignores whatever stands beside a `$ref`. */
export const annotated = (schema: Schema, annotations: Schema): Schema => ({
  ...annotations,
  ...("$ref" in schema ? { allOf: [schema] } : schema),
});

export const described = (description: string, schema: Schema): Schema => annotated(schema, { description });

/** An object with these keys and no others. */
export const record = (properties: Properties, required: readonly string[] = []): Schema => ({
  type: "object",
  properties,
  ...(required.length > 0 && { required }),
  additionalProperties: false,
});

/** At least one of these keys must be there. */
export const needsOneOf = (keys: readonly string[]): Schema =>
  anyOf(...keys.map((key) => ({ type: "object", properties: { [key]: {} }, required: [key] })));

/** In YAML a key with nothing after it is null. */
export const orEmpty = (schema: Schema): Schema => anyOf(schema, { type: "null" });

/** An object with any names as keys. */
export const section = (member: Schema): Schema => orEmpty({ type: "object", additionalProperties: member });
