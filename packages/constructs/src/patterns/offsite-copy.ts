import type { Construct } from "constructs";
import { Job, type JobProps, Pool, type PoolProps, Schedule } from "../generated/dir/index";
import type { DurationLike, Overrides, Ref, SizeLike } from "../runtime";
import { poolBasics } from "./parts";
import { Pattern } from "./pattern";

export interface OffsiteCopyProps {
  /** The pool to copy from, such as a rotation's `fullPool`. It must name its storage. */
  readonly from: Ref<"Pool">;
  /** Where the copies go. */
  readonly storage: Ref<"Storage">;
  /**
   * How long the copies are kept.
   * @default "365 days"
   */
  readonly retention?: DurationLike;
  /**
   * Where the job reports to.
   * @default "Standard"
   */
  readonly messages?: Ref<"Messages">;
  /**
   * The time of day to copy at.
   * @default "08:00"
   */
  readonly at?: string;
  /**
   * The size at which a volume is closed.
   * @default "50 GiB"
   */
  readonly volumeSize?: SizeLike;
  /** Replaces properties of the Copy job. */
  readonly job?: Overrides<JobProps>;
  /** Replaces properties of the pool of copies. */
  readonly pool?: Overrides<PoolProps>;
}

/** A daily copy, to another storage, of every job in a pool that has no copy yet. It stands for its Job. */
export class OffsiteCopy extends Pattern<"Job"> {
  readonly job: Job;
  readonly pool: Pool;

  constructor(scope: Construct, name: string, props: OffsiteCopyProps) {
    super(scope, name, "Job", "OffsiteCopy", props);
    const parameters = this._parameters;
    const pool = new Pool(this, name, {
      ...poolBasics(name, parameters),
      volumeRetention: parameters.pass("retention", "365 days"),
    });
    this.pool = parameters.own(pool, "pool");
    const job = new Job(this, name, {
      type: "Copy",
      messages: parameters.pass("messages", "Standard"),
      schedule: parameters.own(
        new Schedule(this, name, { run: { at: parameters.pass("at", "08:00") } }),
      ),
      pool: parameters.pass("from"),
      nextPool: pool,
      selectionType: "PoolUncopiedJobs",
      // Bareos starts 100 copies a run unless told otherwise, and a large site would never catch up.
      maxConcurrentCopies: 100_000,
    });
    this.job = parameters.own(job, "job");
  }
}
