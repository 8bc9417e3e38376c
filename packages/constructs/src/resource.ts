import {
  type AcknowledgeableCode,
  BUNDLED_FACTS,
  type CatalogFacts,
  catalogOf,
  type Daemon,
  DEFAULT_TARGET,
  type Declaration,
  type Entry,
  entriesOfObject,
  fold,
  type Locator,
  type Place,
  type Source,
  TYPED_VALUE,
  type TypedValue,
} from "@bareos-cdk/core";
import { Construct } from "constructs";
import { hostOf } from "./host";
import { captureCallSite } from "./location/call-site";
import { CONTRIBUTE, freeId } from "./tree";
import type { Quantity } from "./values/quantity";
import type { Secret } from "./values/secret";
import type { OneOrMany, Reference } from "./values/types";

/** One of our codes, or that of a rule of your own. */
export type Acknowledgement = AcknowledgeableCode | (string & {});

/** Text is written in quotes; an amount is written as a plain number of seconds or bytes. */
export type ExtraValue =
  string | number | boolean | Secret | Quantity<"duration" | "size" | "speed"> | Reference<string>;

/** What every resource takes besides its directives. */
export interface ResourceProps {
  /**
   * The name that Bareos knows it by, and keys its backup history on.
   * @default the construct's id
   */
  readonly name?: string | undefined;
  /** Diagnostic codes that are expected for this resource and are not to be reported. */
  readonly acknowledge?: OneOrMany<Acknowledgement> | undefined;
  /** Directives that this version of bareos-cdk does not know yet, by Bareos's name for them. They are not checked. */
  readonly extraDirectives?: Readonly<Record<string, OneOrMany<ExtraValue>>> | undefined;
}

/** Some of a resource's properties. */
export type Overrides<Props> = {
  readonly [Key in Exclude<keyof Props, "name">]?: Props[Key] | undefined;
};

// Aliases are the same for every target.
const spellings = catalogOf(BUNDLED_FACTS, DEFAULT_TARGET);

function splitType(qualified: string): { daemon: Daemon; type: string } {
  const dot = qualified.indexOf(".");
  return {
    daemon: dot < 0 ? "dir" : (qualified.slice(0, dot) as Daemon),
    type: qualified.slice(dot + 1),
  };
}

/** The base of the generated resource classes. */
export class Resource<Type extends string = string, Props extends ResourceProps = ResourceProps>
  extends Construct
  implements Reference<Type>
{
  /** Declares a resource that is managed elsewhere. */
  protected static external<Type extends string>(
    scope: Construct,
    type: Type,
    name: string,
  ): Reference<Type> {
    const resource = new Resource(scope, name, type, {});
    resource.#locate = captureCallSite(Resource.external, 2);
    resource.#declared = { external: true };
    return resource;
  }

  readonly name: string;
  // Private names leave a subclass free to choose its own.
  #locate: Locator;
  #entries: readonly Entry[];
  #declared: Partial<Declaration> = {};
  #overridden: readonly string[] = [];
  readonly #catalog: object | undefined;

  /** @param catalog The catalog that a class from `bareos-cdk codegen` was generated from. */
  protected constructor(
    scope: Construct,
    id: string,
    readonly resourceType: Type,
    props: Props,
    catalog?: object,
  ) {
    super(scope, freeId(scope, id, resourceType));
    this.#locate = captureCallSite(new.target);
    this.#catalog = catalog;
    this.name = typeof props?.name === "string" ? props.name : id;
    this.#entries = entriesOfObject(props ?? {}, (path) => this.#locate(path));
  }

  /** Replaces the values of these properties. `undefined` takes a property away. */
  override(props: Overrides<Props>): this {
    if ("name" in props)
      throw new TypeError("A name cannot be overridden, because others refer to it.");
    return this._replace(
      Object.keys(props),
      entriesOfObject(props, captureCallSite(Resource.prototype.override)),
    );
  }

  /** @internal */
  _replace(keys: readonly string[], added: readonly Entry[]): this {
    if (keys.length === 0) return this;
    const { daemon, type } = splitType(this.resourceType);
    const directives = spellings.type(daemon, type);
    const canonical = (key: string) => fold(directives?.find(key)?.key ?? key);
    const replaced = keys.map(canonical);
    // A key keeps its place, since the order of scripts and of FileSet blocks has meaning.
    const kept = this.#entries.flatMap((entry) =>
      replaced.includes(canonical(entry.key))
        ? added.filter(({ key }) => canonical(key) === canonical(entry.key))
        : [entry],
    );
    this.#entries = [...new Set([...kept, ...added])];
    this.#overridden = [...this.#overridden, ...replaced];
    return this;
  }

  /** @internal Sets a property that nobody has overridden. */
  _supply(key: string, value: unknown): void {
    if (!this.#overridden.includes(fold(key)))
      this._replace([key], entriesOfObject({ [key]: value }, this.#locate));
  }

  /** @internal */
  _belongToPattern(at: Place, fromYaml: boolean): this {
    this.#locate = at;
    this.#declared = { fromPattern: true, ...(fromYaml && { constructPath: undefined }) };
    return this;
  }

  /** Accepts these diagnostics for this resource, so that they are not reported. */
  acknowledge(...codes: Acknowledgement[]): this {
    this.#entries = [
      ...this.#entries,
      ...entriesOfObject({ acknowledge: codes }, captureCallSite(Resource.prototype.acknowledge)),
    ];
    return this;
  }

  /** @internal Takes the place of a resource that another front end read. */
  _adopt(declaration: Declaration): this {
    const { entries, ...declared } = declaration;
    this.#entries = entries;
    this.#declared = declared;
    return this;
  }

  /** @internal */
  [TYPED_VALUE](): TypedValue {
    return { kind: "reference", type: this.resourceType, name: this.name };
  }

  /** @internal */
  [CONTRIBUTE](): Source {
    const { daemon, type } = splitType(this.resourceType);
    const declaration: Declaration = {
      daemon,
      host: daemon === "dir" ? undefined : hostOf(this),
      type,
      name: this.name,
      entries: this.#entries,
      at: () => this.#locate([]),
      constructPath: this.node.path,
      ...this.#declared,
    };
    return { declarations: [declaration], facts: this.#catalog as CatalogFacts | undefined };
  }
}
