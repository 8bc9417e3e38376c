// The build replaces this module with the code that ajv compiles here, so no command loads ajv's
// compiler. That code exports only `validateFrame`.
import { Ajv } from "ajv";
import { FRAME_SCHEMA } from "./frame-schema";

export const ajv = new Ajv({
  strict: true,
  allErrors: true,
  verbose: true,
  messages: false,
  inlineRefs: false,
  code: { source: true, esm: true },
}).addSchema(FRAME_SCHEMA, "frame");

export const validateFrame = ajv.compile(FRAME_SCHEMA);
