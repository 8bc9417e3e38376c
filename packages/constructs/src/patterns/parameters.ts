import {
  closest,
  type Entry,
  type Finding,
  fold,
  type Place,
  parseAmount,
  quoted,
  type RawValue,
  suggesting,
  TYPED_VALUE,
  textOf,
} from "@bareos-cdk/core";
import type { PatternSpec } from "@bareos-cdk/json-schema";
import type { Resource } from "../resource";

/** Takes the place of a pattern's props when they come from YAML. */
export class WrittenProps {
  constructor(
    readonly entries: readonly Entry[],
    readonly at: Place,
  ) {}
}

/** A value for any property that stands for what the user wrote, where they wrote it. */
export const forward = (raw: RawValue): never => ({ [TYPED_VALUE]: () => raw }) as never;

/** A pattern's props, checked against its list of parameters. Their values are checked where they end up. */
export class Parameters {
  readonly findings: Finding[] = [];
  private readonly inputs = new Map<string, RawValue>();

  constructor(
    private readonly label: string,
    { parameters }: PatternSpec,
    private readonly written: WrittenProps,
    private readonly fromYaml: boolean,
  ) {
    const keys = Object.keys(parameters);
    for (const { key: spelling, at, value, merged } of written.entries) {
      const key = keys.find((each) => fold(each) === fold(spelling));
      const meant = key ?? closest(spelling, keys);
      if (key === undefined)
        this.report("unknown-directive", `it has no ${quoted(spelling)}.${suggesting(meant)}`, at);
      else if (this.inputs.has(key) && !merged)
        this.report("duplicate-directive", `${key} is set twice.`, at);
      else if (parameters[key]?.overrides && value.kind !== "map")
        this.refuse(key, "an object of properties", value);
      if (meant !== undefined && !this.inputs.has(meant))
        this.inputs.set(meant, key === undefined ? { kind: "invalid", at } : value);
    }
    for (const key of keys.filter((each) => parameters[each]?.required && !this.inputs.has(each))) {
      this.report("missing-directive", `${key} is required.`, written.at);
      this.inputs.set(key, { kind: "invalid", at: written.at });
    }
  }

  report(code: Finding["code"], message: string, at: Place): undefined {
    this.findings.push({ code, message: `${this.label}: ${message}`, at });
    return undefined;
  }

  refuse(key: string, wanted: string, raw = this.inputs.get(key)): undefined {
    return raw?.kind === "invalid"
      ? undefined
      : this.report("invalid-value", `${key} takes ${wanted}.`, raw?.at ?? this.written.at);
  }

  raw(key: string): RawValue | undefined {
    return this.inputs.get(key);
  }

  /** The value as the user gave it, for a resource's property. */
  pass<Fallback = undefined>(key: string, fallback?: Fallback): Fallback {
    const raw = this.inputs.get(key);
    return raw ? forward(raw) : (fallback as Fallback);
  }

  /** The text of a parameter, or the name of the resource that it refers to. */
  text(key: string): string | undefined {
    return this.nameIn(key) ?? (this.inputs.get(key) && this.refuse(key, "text"));
  }

  /** The same without complaint, for a parameter that is also passed on and checked there. */
  nameIn(key: string): string | undefined {
    const raw = this.inputs.get(key);
    return raw?.kind === "reference" ? raw.name : textOf(raw);
  }

  /** The name of a resource that no directive refers to, so that nothing else would check its type. */
  reference(key: string, type: string): string {
    const raw = this.inputs.get(key);
    return (
      (raw?.kind === "reference" && raw.type !== type
        ? this.refuse(key, `a ${type} or its name`)
        : this.text(key)) ?? type
    );
  }

  /** What the user's overrides for one resource give as a property, which another resource has to match. */
  overridden(overridesKey: string, key: string): RawValue | undefined {
    return this.overridesIn(overridesKey).find((entry) => fold(entry.key) === fold(key))?.value;
  }

  count(key: string, max: number): number | undefined {
    const raw = this.inputs.get(key);
    const value = raw?.kind === "scalar" ? Number(raw.value) : Number.NaN;
    return Number.isInteger(value) && value >= 1 && value <= max
      ? value
      : raw && this.refuse(key, `a whole number from 1 to ${max}`);
  }

  seconds(key: string): number | undefined {
    const raw = this.inputs.get(key);
    const parsed =
      raw?.kind === "scalar"
        ? parseAmount("duration", String(raw.value))
        : raw?.kind === "quantity" && raw.measure === "duration"
          ? raw
          : undefined;
    const choices = parsed && "choices" in parsed ? parsed.choices : undefined;
    if (choices) return this.refuse(key, `a unit that reads one way: "${choices.join('" or "')}"`);
    const usable = parsed && Number.isInteger(parsed.amount) && parsed.amount > 0;
    return usable
      ? parsed.amount
      : raw && this.refuse(key, 'a duration such as "4 hours" or "30 minutes"');
  }

  private overridesIn(key: string | undefined): readonly Entry[] {
    const overrides = key === undefined ? undefined : this.inputs.get(key);
    return overrides?.kind === "map" ? overrides.entries : [];
  }

  /** Applies the user's overrides to a resource. */
  overriding<Made extends Resource<string, never>>(
    resource: Made,
    overridesKey: string | undefined,
  ): Made {
    const entries = this.overridesIn(overridesKey);
    const name = entries.find(({ key }) => fold(key) === "name");
    if (name) this.report("conflicting-directives", "a pattern names its own resources.", name.at);
    // YAML cannot say undefined, so there an empty value takes a property away.
    const kept = entries.filter(
      (entry) => entry !== name && !(entry.value.kind === "scalar" && entry.value.value === null),
    );
    return resource._replace(
      entries.map(({ key }) => key),
      kept,
    );
  }

  /** Makes a resource's diagnostics point at the pattern, and applies the user's overrides to it. */
  own<Made extends Resource<string, never>>(resource: Made, overridesKey?: string): Made {
    return this.overriding(resource._belongToPattern(this.at, this.fromYaml), overridesKey);
  }

  get at(): Place {
    return this.written.at;
  }
}
