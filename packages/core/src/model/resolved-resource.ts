import type { ResourceType } from "../catalog/catalog";
import type { Place } from "./raw-value";
import type { Declaration } from "./source";
import {
  type FileSetBlock,
  isPassword,
  type Password,
  type Run,
  type Script,
  type Value,
} from "./values";

/** A value, and who wrote it where. */
export interface Setting {
  readonly value: Value;
  readonly at: Place;
  readonly owner: ResolvedResource;
  /** Nobody wrote it: it spells out what the director would fall back on. */
  readonly implied?: boolean;
}

export interface NameUse {
  readonly type: string;
  readonly name: string;
  readonly at: Place;
}

/** All forms of script are kept under this key. */
export const SCRIPTS = "runScript";
/** A FileSet's Include and Exclude blocks are kept together under this key, in the order written. */
export const BLOCKS = "blocks";

/** A resource whose values have been read and checked. */
export class ResolvedResource {
  readonly name: string;
  readonly at: Place;
  /** What it sets itself, by property name. */
  readonly own = new Map<string, Setting>();
  /** What holds for it once JobDefs are applied. Defaults are not in here. */
  settings: Map<string, Setting> = this.own;
  /** Every resource that it names, wherever in its values. */
  readonly uses: NameUse[] = [];
  readonly acknowledged: string[] = [];
  /** Keys whose values were refused. They count as set, so that one mistake gives one error. */
  readonly refused: string[] = [];
  /** Some of its values cannot be known, so none may be called missing. */
  partial: boolean;
  /** Its JobDefs. */
  parent: ResolvedResource | undefined;

  constructor(
    readonly type: ResourceType,
    readonly declaration: Declaration,
  ) {
    this.name = declaration.name;
    this.at = declaration.at;
    this.partial = Boolean(declaration.external || declaration.incomplete);
  }

  /** `Job "nightly"`. */
  get label(): string {
    const { host } = this.declaration;
    return `${this.type.qualified} ${JSON.stringify(this.name)}${host === undefined ? "" : ` on ${host}`}`;
  }

  /** Whether it is certain that the user gave no value for `key`. */
  lacks(key: string): boolean {
    return !this.partial && !this.settings.has(key) && !this.refused.includes(key);
  }

  /** Whether `get(key)` can be trusted. */
  knows(key: string): boolean {
    return this.own.has(key) || (!this.partial && !this.refused.includes(key));
  }

  /** The effective value, or the default. */
  get(key: string): Value | undefined {
    return this.settings.get(key)?.value ?? this.type.find(key)?.default;
  }

  placeOf(key: string): Place {
    return this.settings.get(key)?.at ?? this.at;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === "string" ? value : undefined;
  }

  /** 0 where there is no value, as in the director. */
  number(key: string): number {
    const value = this.get(key);
    return typeof value === "number" ? value : 0;
  }

  flag(key: string): boolean {
    return this.get(key) === true;
  }

  password(key: string): Password | undefined {
    const value = this.get(key);
    return value !== undefined && isPassword(value) ? value : undefined;
  }

  /** The items of a directive that repeats. The directive's kind decides `Item`. */
  list<Item = string>(key: string): readonly Item[] {
    const value = this.settings.get(key)?.value;
    return Array.isArray(value) ? value : [];
  }

  get scripts(): readonly Script[] {
    return this.list<Script>(SCRIPTS);
  }

  /** Its scripts without those from JobDefs. */
  get ownScripts(): readonly Script[] {
    return (this.own.get(SCRIPTS)?.value ?? []) as readonly Script[];
  }

  get blocks(): readonly FileSetBlock[] {
    return this.list<FileSetBlock>(BLOCKS);
  }

  get runs(): readonly Run[] {
    return this.type.name === "Schedule" ? this.list<Run>("run") : [];
  }
}
