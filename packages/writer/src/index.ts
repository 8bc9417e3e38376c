export type { Progress } from "./apply";
export * from "./file-names";
export * from "./git";
export * from "./output-file";
export type { Plan } from "./plan";
export * from "./write-tree";
