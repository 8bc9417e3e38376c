export type { Progress } from "./apply";
export * from "./file-names";
export * from "./output-file";
export * from "./write-tree";
