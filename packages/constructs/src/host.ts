import { Construct } from "constructs";
import { freeId } from "./tree";

const HOST = Symbol.for("bareos-cdk.host");

/**
 * A machine. The storage daemon's, file daemon's and console's resources in its scope are written
 * to `hosts/<name>/`.
 */
export class Host extends Construct {
  /** The name of its output folder. Hosts of the same name are the same machine. */
  readonly name: string;

  constructor(scope: Construct, name: string) {
    super(scope, freeId(scope, name, "Host"));
    this.name = name;
    Object.defineProperty(this, HOST, { value: true });
  }
}

/** @internal */
export const hostOf = (construct: Construct): string | undefined =>
  construct.node.scopes.findLast((scope): scope is Host => HOST in scope)?.name;
