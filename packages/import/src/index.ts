export * from "./import-source";
