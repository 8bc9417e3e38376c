export * from "./load-input";
export * from "./loaded-input";
export { YamlInclude, type YamlIncludeProps } from "./yaml-include";
