export { deployConfiguration } from "./deploy";
export { outcomeText, planText } from "./formats";
export type * from "./types";
export { usageProblem } from "./usage";
