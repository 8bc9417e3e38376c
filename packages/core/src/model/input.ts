import type { SecretSource } from "./secret";

/** A spot in a user's file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** Where something was written. Finding out can be slow, so it waits until a diagnostic asks. */
export type Place = () => SourceLocation | undefined;

export const nowhere: Place = () => undefined;

export type Measure = "duration" | "size" | "speed";

export const isMeasure = (kind: string | undefined): kind is Measure =>
  kind === "duration" || kind === "size" || kind === "speed";

/** A value that TypeScript holds as an object of ours. */
export type TypedValue =
  | { readonly kind: "quantity"; readonly measure: Measure; readonly amount: number }
  | { readonly kind: "reference"; readonly type: string; readonly name: string }
  | { readonly kind: "secret"; readonly source: SecretSource };

export interface Entry {
  readonly key: string;
  readonly at: Place;
  readonly value: Input;
  /** In Bareos's own syntax: it stands for one of our keys, and nobody wrote it as a directive. */
  readonly ours?: boolean;
  /** It comes from a YAML merge, and gives way to another spelling of the same directive. */
  readonly merged?: boolean;
  /** The comments that stood above or beside it. */
  readonly comments?: readonly string[];
}

/** What a user wrote, in the one shape that every front end produces. Nothing in it is checked yet. */
export type Input = {
  readonly at: Place;
} /** `guess` is what YAML would make of the text. It counts only where the catalog gives no type. */ & (
  | { readonly kind: "scalar"; readonly value: unknown; readonly guess?: number | boolean }
  | { readonly kind: "list"; readonly items: readonly Input[] }
  | { readonly kind: "map"; readonly entries: readonly Entry[] }
  /** The front end could not read it and has said so. */
  | { readonly kind: "invalid" }
  | TypedValue
);

export const scalar = (value: unknown, at: Place): Input => ({ kind: "scalar", value, at });
export const list = (items: readonly Input[], at: Place): Input => ({ kind: "list", items, at });
export const map = (entries: readonly Entry[], at: Place): Input => ({ kind: "map", entries, at });

export const textOf = (input: Input | undefined): string | undefined =>
  input?.kind === "scalar" && typeof input.value === "string" ? input.value : undefined;

/** One value may stand where a list may go. */
export const itemsOf = (input: Input): readonly Input[] => (input.kind === "list" ? input.items : [input]);

/** Names the sort of a value without showing it, since it might be a secret. */
export function describeInput(input: Input): string {
  switch (input.kind) {
    case "scalar":
      if (input.value === null || input.value === undefined) return "an empty value";
      if (typeof input.value === "object") return "an object of another class";
      return typeof input.value === "string" ? "text" : `a ${typeof input.value}`;
    case "map":
      return "an object";
    case "quantity":
      return `a ${input.measure}`;
    case "reference":
      return `the ${input.type} "${input.name}"`;
    default:
      return `a ${input.kind}`;
  }
}
