export * from "./load-input";
export * from "./loaded-input";
