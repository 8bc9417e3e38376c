import { exports } from "../package.json";

/** The modules that users import: `index` for "bareos-cdk", `sd` for "bareos-cdk/sd", and so on. */
export const ENTRY_POINTS: readonly string[] = Object.entries(exports)
  .filter(([, target]) => typeof target === "object")
  .map(([path]) => (path === "." ? "index" : path.slice(2)));
