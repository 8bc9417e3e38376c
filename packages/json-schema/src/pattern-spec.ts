/** One property of a pattern's props, as the pattern's source file declares it. */
export interface PatternParameter {
  readonly key: string;
  readonly help: string;
  readonly kind:
    | "text"
    | "boolean"
    | "integer"
    | "duration"
    | "size"
    | "password"
    | "reference"
    | "run"
    | "objective"
    /** Properties that replace those of one of the pattern's resources. */
    | "overrides";
  /** For a reference or overrides: the resource type, such as `Pool` or `sd.Device`. */
  readonly of?: string;
  /** It takes one value or a list. */
  readonly list?: boolean;
  readonly required?: boolean;
  /** The `@default` tag: JSON, or words that describe the default. */
  readonly default?: string;
  /** The `@minimum` and `@maximum` tags. For a duration, in seconds. */
  readonly minimum?: number;
  readonly maximum?: number;
}

export interface PatternSpec {
  readonly description: string;
  /** The type of resource that it can be used as. */
  readonly resourceType: string;
  readonly parameters: readonly PatternParameter[];
  /** The fields that hold its resources. */
  readonly fields: readonly {
    readonly name: string;
    readonly type: string;
    readonly help: string;
  }[];
}

/** The patterns by class name. */
export type PatternSpecs = Readonly<Record<string, PatternSpec>>;
