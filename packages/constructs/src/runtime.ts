// What the generated classes build on.
export {
  type Acknowledgement,
  type Additions,
  type Declared,
  type ExtraValue,
  type ListKey,
  type Overrides,
  Resource,
  type ResourceProps,
} from "./resource";
export * from "./values/duration";
export * from "./values/effective";
export * from "./values/run-timing";
export * from "./values/secret";
export * from "./values/size";
export * from "./values/speed";
export type * from "./values/types";
