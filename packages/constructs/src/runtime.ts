// What the generated classes build on.
export {
  type Acknowledgement,
  type ExtraValue,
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
export * from "./values/types";
