import type { Source } from "@bareos-cdk/core";

/** What an app tells the command that runs it. */
export interface CollectedApp {
  source(): Source;
  readonly outdir: string | undefined;
  /** `load()` made it, for the running app to look at. */
  loaded?: boolean;
  /** Set once the app has called `synth()`. */
  synthOptions?: {
    readonly outdir?: string;
    readonly flatten?: boolean;
    readonly strict?: boolean;
  };
}

/** While a command runs an app, the app writes nothing itself: it reports here, and the command decides. */
export interface Collector {
  add(app: CollectedApp): void;
  synthCalled(): void;
}

const COLLECTOR = Symbol.for("bareos-cdk.collector");
const shared = globalThis as { [COLLECTOR]?: Collector };

export const currentCollector = (): Collector | undefined => shared[COLLECTOR];

export function setCollector(collector: Collector | undefined): void {
  shared[COLLECTOR] = collector;
}
