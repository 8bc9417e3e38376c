export type { Progress } from "./output/apply";
export * from "./output/file-names";
export * from "./output/layout";
export * from "./output/output-file";
export * from "./output/write-tree";
export * from "./read-conf";
export * from "./secrets";
export * from "./synthesize";
