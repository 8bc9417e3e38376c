import type { DirectiveCatalog } from "../catalog/catalog";
import type { Daemon } from "../catalog/facts";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { ResolvedResource } from "./resolved-resource";

const OWN_TYPES: Readonly<Partial<Record<Daemon, string>>> = {
  dir: "Director",
  sd: "Storage",
  fd: "Client",
};

/** The resources of one daemon on one machine. */
export class DaemonConfig {
  private readonly byType = new Map<string, Map<string, ResolvedResource>>();
  private readonly definedByType = new Map<string | undefined, readonly ResolvedResource[]>();
  /** Some resource is managed elsewhere. */
  hasExternals = false;

  constructor(
    readonly daemon: Daemon,
    readonly host?: string,
  ) {}

  add(resource: ResolvedResource): void {
    if (this.definedByType.size > 0) this.definedByType.clear();
    this.hasExternals ||= resource.declaration.external ?? false;
    const named = this.byType.get(resource.type.name) ?? new Map<string, ResolvedResource>();
    this.byType.set(resource.type.name, named.set(resource.name, resource));
  }

  /** Finds a resource, also one that is managed elsewhere. */
  find(type: string, name: string | undefined): ResolvedResource | undefined {
    return name === undefined ? undefined : this.byType.get(type)?.get(name);
  }

  /** The resources that describe the daemon itself. A whole configuration has one, and a fragment none. */
  get selves(): readonly ResolvedResource[] {
    return this.defined(OWN_TYPES[this.daemon] ?? "");
  }

  /** Every name of a type, those managed elsewhere too. */
  names(type: string): string[] {
    return [...(this.byType.get(type)?.keys() ?? [])];
  }

  /** The resources defined here, in the order declared: all of them, or those of one type. */
  defined(type?: string): readonly ResolvedResource[] {
    let found = this.definedByType.get(type);
    if (!found) {
      found =
        type === undefined
          ? ([] as ResolvedResource[]).concat(
              ...[...this.byType.keys()].map((each) => this.defined(each)),
            )
          : [...(this.byType.get(type)?.values() ?? [])].filter(
              (each) => !each.declaration.external,
            );
      this.definedByType.set(type, found);
    }
    return found;
  }
}

/** A resolved and checked input. */
export interface Configuration {
  readonly catalog: DirectiveCatalog;
  readonly director: DaemonConfig;
  /** The other daemons. */
  readonly hosts: readonly DaemonConfig[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Every resource that is defined, for every daemon. The director's come first. */
export const allResources = ({ director, hosts }: Configuration): ResolvedResource[] =>
  [director, ...hosts].flatMap((config) => config.defined());
