export * from "./output/layout";
export { describeRemovals } from "./output/removals";
export * from "./read-conf";
export * from "./secrets";
export * from "./synthesize";
