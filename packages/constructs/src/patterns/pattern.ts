import {
  entriesOfObject,
  quoted,
  type Source,
  TYPED_VALUE,
  type TypedValue,
} from "@bareos-cdk/core";
import { PATTERNS, type PatternKind } from "@bareos-cdk/json-schema";
import { Construct } from "constructs";
import { captureCallSite } from "../location/call-site";
import { CONTRIBUTE, freeId } from "../tree";
import type { Reference } from "../values/types";
import { Parameters, WrittenProps } from "./parameters";

const isPlainObject = (value: unknown): value is object =>
  typeof value === "object" && value?.constructor === Object;

/** In overrides, `undefined` takes a property away. It has to become null to survive being copied. */
function withRemovals(props: object | undefined): object {
  const marked = (overrides: object) =>
    Object.fromEntries(Object.entries(overrides).map(([key, value]) => [key, value ?? null]));
  return Object.fromEntries(
    Object.entries(props ?? {}).map(([key, value]) => [
      key,
      key !== "run" && isPlainObject(value) ? marked(value) : value,
    ]),
  );
}

/** A group of plain constructs. It can be given wherever its main resource can. */
export abstract class Pattern<Type extends string> extends Construct implements Reference<Type> {
  /** @internal */
  protected readonly _parameters: Parameters;

  protected constructor(
    scope: Construct,
    readonly name: string,
    readonly resourceType: Type,
    kind: string,
    props: object,
  ) {
    super(scope, freeId(scope, name, kind));
    const locate = captureCallSite(new.target);
    const written =
      props instanceof WrittenProps
        ? props
        : new WrittenProps(entriesOfObject(withRemovals(props), locate), () => locate([]));
    this._parameters = new Parameters(
      `${kind} ${quoted(name)}`,
      PATTERNS[kind as PatternKind],
      written,
      props === written,
    );
  }

  /** @internal */
  [TYPED_VALUE](): TypedValue {
    return { kind: "reference", type: this.resourceType, name: this.name };
  }

  /** @internal */
  [CONTRIBUTE](): Source {
    return { declarations: [], findings: this._parameters.findings };
  }
}
