export * from "./import-source";
export * from "./upgrade";
