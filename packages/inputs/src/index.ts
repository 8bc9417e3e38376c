export * from "./load-input";
export * from "./load-rules";
export * from "./loaded-input";
