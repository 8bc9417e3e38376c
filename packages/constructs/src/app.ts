import { DEFAULT_OUTDIR, synthesize } from "@bareos-cdk/conf";
import {
  type Configuration,
  compile,
  type Diagnostic,
  didYouMean,
  effectiveConfiguration,
  formatDiagnostic,
  type Locator,
  mergeSources,
  type Source,
  withoutErrors,
} from "@bareos-cdk/core";
import { Construct } from "constructs";
import { type CollectedApp, currentCollector } from "./collector";
import { captureCallSite } from "./location/call-site";
import type { EffectiveConfiguration, Rule } from "./rule";
import { sourceOf } from "./tree";

/** A major release of Bareos. */
export type Target = 23 | 24 | 25;

export interface AppProps {
  /**
   * Where `synth` writes, from the working directory. The command line's `--out` wins.
   * @default "bareos.out"
   */
  readonly outdir?: string;
  /**
   * The release to synthesize for. The command line's `--target` wins.
   * @default 25
   */
  readonly target?: Target;
}

export interface SynthOptions {
  /** Replaces the app's `outdir`. */
  readonly outdir?: string;
  /**
   * With `false` the files are only returned, and the disk is left alone.
   * @default true
   */
  readonly write?: boolean;
  /** Write nothing, and throw if the output folder is out of date. */
  readonly check?: boolean;
  /** Write Jobs complete, without JobDefs. */
  readonly flatten?: boolean;
  /** Replace files in the way that synth did not write. */
  readonly force?: boolean;
  /** Treat warnings as errors. */
  readonly strict?: boolean;
}

export interface SynthResult {
  /** Each file's text by its path in the output folder. Passwords are in it. */
  readonly files: Readonly<Record<string, string>>;
  /** The warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** The paths that were created or replaced. */
  readonly written: readonly string[];
  /** The paths of generated files that were no longer wanted. */
  readonly removed: readonly string[];
}

// The command line runs an app without checking its types, and a misspelt outdir would send the files elsewhere.
function checkOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  const unknown = Object.keys(options).find((key) => !known.some((each) => each === key));
  if (unknown !== undefined)
    throw new TypeError(`There is no option "${unknown}".${didYouMean(unknown, known)}`);
}

/** The root of a construct tree. With a Director it is a whole configuration; without one, a fragment. */
export class App extends Construct {
  /** Where `synth` writes. */
  readonly outdir: string;
  readonly #target: Target | undefined;
  readonly #locate: Locator;
  readonly #collected: CollectedApp;
  readonly #rules: Rule[] = [];
  readonly #held: Source[] = [];

  constructor(props: AppProps = {}) {
    super(undefined as never, "");
    checkOptions(props, ["outdir", "target"]);
    this.outdir = props.outdir ?? DEFAULT_OUTDIR;
    this.#target = props.target;
    this.#locate = captureCallSite(new.target);
    this.#collected = { source: () => this.#source(), outdir: props.outdir };
    currentCollector()?.add(this.#collected);
  }

  /** Adds checks of your own, which run with the built-in ones. */
  addRule(...rules: Rule[]): this {
    this.#rules.push(...rules);
    return this;
  }

  /** Every error and warning. It needs no secret, writes nothing and does not throw. */
  validate(): readonly Diagnostic[] {
    return this._compile().diagnostics;
  }

  /**
   * The effective configuration, as `bareos-cdk resolve` prints it.
   * @throws {SynthError} when there are errors.
   */
  resolve(): EffectiveConfiguration {
    return effectiveConfiguration(
      withoutErrors(this._compile()),
    ) as unknown as EffectiveConfiguration;
  }

  /**
   * Checks the configuration, writes it, and prints any warnings to standard error.
   * When a `bareos-cdk` command runs the app, that command does the writing and the printing.
   * @throws {SynthError} with every diagnostic, when there are errors. Nothing is written then.
   */
  synth(options: SynthOptions = {}): SynthResult {
    checkOptions(options, ["outdir", "write", "check", "flatten", "force", "strict"]);
    const collector = currentCollector();
    if (options.write === false) return this.#run({ ...options, outdir: undefined });
    if (!collector) {
      const result = this.#run({ ...options, outdir: options.outdir ?? this.outdir });
      for (const diagnostic of result.diagnostics) console.warn(formatDiagnostic(diagnostic));
      return result;
    }
    this.#collected.synthOptions = options;
    collector.synthCalled();
    // Most apps never look at the result, and only synth may need the secrets.
    const app = this;
    return {
      get files() {
        return app.#run({ ...options, outdir: undefined }).files;
      },
      get diagnostics() {
        return app.validate();
      },
      written: [],
      removed: [],
    };
  }

  #run(options: SynthOptions): SynthResult {
    const { files, diagnostics, written, removed } = synthesize(this._compile(), options);
    return {
      files: Object.fromEntries(files.map(({ path, text }) => [path, text])),
      diagnostics,
      written,
      removed,
    };
  }

  /** @internal */
  _compile(): Configuration {
    return compile(this.#source());
  }

  /** @internal Adds what another front end has read. */
  _hold(source: Source): this {
    this.#held.push(source);
    this.#collected.loaded = true;
    return this;
  }

  #source(): Source {
    const at = () => this.#locate([]);
    const own = { declarations: [], target: this.#target, rules: this.#rules };
    return mergeSources([own, ...this.#held, { declarations: [], at }, sourceOf(this, at)]);
  }
}
