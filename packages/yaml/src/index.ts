export type { PatternUse } from "./declarations";
export { readYaml, type YamlSource } from "./read-yaml";
