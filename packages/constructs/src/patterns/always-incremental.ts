import { SECONDS } from "@bareos-cdk/core";
import type { Construct } from "constructs";
import {
  FileSet,
  Job,
  JobDefs,
  type JobProps,
  Pool,
  type PoolProps,
  Schedule,
} from "../generated/dir/index";
import type { DurationLike, Overrides, Ref, SizeLike } from "../runtime";
import { poolBasics } from "./parts";
import { Pattern } from "./pattern";

export interface AlwaysIncrementalProps {
  /** Where the backups go. Consolidation reads and writes at once, so it needs two devices. */
  readonly storage: Ref<"Storage">;
  /** Any client: Bareos demands one for the Consolidate job, and does not use it. */
  readonly client: Ref<"Client">;
  /**
   * Where the jobs report to.
   * @default "Standard"
   */
  readonly messages?: Ref<"Messages">;
  /**
   * The time of day to back up at.
   * @default "21:00"
   */
  readonly at?: string;
  /**
   * The time of day to consolidate at.
   * @default "09:00"
   */
  readonly consolidateAt?: string;
  /**
   * How long each day can be restored on its own. The Full is rewritten once it is a week older than this.
   * @default "14 days"
   */
  readonly keep?: DurationLike;
  /**
   * The size at which a volume is closed.
   * @default "50 GiB"
   */
  readonly volumeSize?: SizeLike;
  /** Replaces properties of the JobDefs. */
  readonly jobDefs?: Overrides<JobProps>;
  /** Replaces properties of the Consolidate job. */
  readonly consolidateJob?: Overrides<JobProps>;
  /** Replaces properties of the pool of Incrementals. */
  readonly incrementalPool?: Overrides<PoolProps>;
  /** Replaces properties of the pool of consolidated backups. */
  readonly consolidatedPool?: Overrides<PoolProps>;
}

/** One Full and then only Incrementals, which a daily Consolidate job merges. It stands for its JobDefs. */
export class AlwaysIncremental extends Pattern<"JobDefs"> {
  readonly jobDefs: JobDefs;
  /** Named `<name>-Consolidate`. */
  readonly consolidateJob: Job;
  /** Named `<name>-Incremental`. */
  readonly incrementalPool: Pool;
  /** Named `<name>-Consolidated`. */
  readonly consolidatedPool: Pool;

  constructor(scope: Construct, name: string, props: AlwaysIncrementalProps) {
    super(scope, name, "JobDefs", "AlwaysIncremental", props);
    const parameters = this._parameters;
    const keep = parameters.seconds("keep") ?? 14 * SECONDS.day;
    const messages = parameters.pass("messages", "Standard");
    // Consolidation removes the jobs that it has merged. Pruning by age would remove ones that it still needs.
    const pool = (suffix: string, nextPool?: Pool) => {
      const made = new Pool(this, `${name}-${suffix}`, {
        ...poolBasics(`${name}-${suffix}`, parameters),
        autoPrune: false,
        nextPool,
      });
      return parameters.own(made, `${suffix.toLowerCase()}Pool`);
    };
    this.consolidatedPool = pool("Consolidated");
    this.incrementalPool = pool("Incremental", this.consolidatedPool);

    const jobDefs = new JobDefs(this, name, {
      type: "Backup",
      level: "Incremental",
      messages,
      schedule: parameters.own(
        new Schedule(this, name, {
          run: { level: "Incremental", at: parameters.pass("at", "21:00") },
        }),
      ),
      pool: this.incrementalPool,
      fullBackupPool: this.consolidatedPool,
      accurate: true,
      alwaysIncremental: true,
      alwaysIncrementalJobRetention: keep,
      alwaysIncrementalKeepNumber: Math.ceil(keep / SECONDS.day),
      alwaysIncrementalMaxFullAge: keep + SECONDS.week,
    });
    this.jobDefs = parameters.own(jobDefs, "jobDefs");

    const consolidate = `${name}-Consolidate`;
    const job = new Job(this, consolidate, {
      type: "Consolidate",
      messages,
      client: parameters.pass("client"),
      fileSet: parameters.own(
        new FileSet(this, consolidate, {
          description: "Bareos demands one, and does not use it.",
          acknowledge: "fileset-empty",
        }),
      ),
      pool: this.consolidatedPool,
      schedule: parameters.own(
        new Schedule(this, consolidate, { run: { at: parameters.pass("consolidateAt", "09:00") } }),
      ),
      accurate: true,
      maxFullConsolidations: 1,
      // Frees the volumes that consolidation has emptied.
      runScript: [this.incrementalPool, this.consolidatedPool].map((each) => ({
        console: `prune volume pool="${each.name}" all yes`,
        runsWhen: "After" as const,
      })),
    });
    this.consolidateJob = parameters.own(job, "consolidateJob");
  }
}
