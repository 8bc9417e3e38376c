export * from "./generated/patterns";
export * from "./help";
export * from "./json-schema";
export * from "./own-keys";
export * from "./pattern-spec";
export { schemaFileText } from "./schema-file";
