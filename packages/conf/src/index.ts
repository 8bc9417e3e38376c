export * from "./output/layout";
export * from "./read-conf";
export * from "./secrets";
export * from "./synthesize";
