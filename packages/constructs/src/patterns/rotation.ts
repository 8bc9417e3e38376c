import { formatAmount, itemsOf, rawValueOf, SECONDS } from "@bareos-cdk/core";
import type { Construct } from "constructs";
import type { JobProps } from "../generated/dir/job";
import { JobDefs } from "../generated/dir/job-defs";
import { Pool, type PoolProps } from "../generated/dir/pool";
import type { Schedule } from "../generated/dir/schedule";
import type { DurationLike, Overrides, Ref, SizeLike } from "../runtime";
import { poolBasics } from "./parts";
import { Pattern } from "./pattern";
import { addSlots, slotsByOwner } from "./staggered-schedule";

export interface RotationProps {
  /** Where the backups go. */
  readonly storage: Ref<"Storage">;
  /**
   * Where the jobs report to.
   * @default "Standard"
   */
  readonly messages?: Ref<"Messages">;
  /**
   * The time of day to start at.
   * @default "21:00"
   */
  readonly at?: string;
  /** Spreads the start times of `BackedUpHost`s over this long, in steps of 15 minutes. */
  readonly window?: DurationLike;
  /**
   * At least as long as the Differentials, which are useless without their Full.
   * @default "365 days"
   */
  readonly fullRetention?: DurationLike;
  /**
   * At least as long as the Incrementals.
   * @default "90 days"
   */
  readonly differentialRetention?: DurationLike;
  /**
   * At least 7 days, the time between two Differentials.
   * @default "30 days"
   */
  readonly incrementalRetention?: DurationLike;
  /**
   * The size at which a volume is closed.
   * @default "50 GiB"
   */
  readonly volumeSize?: SizeLike;
  /** Replaces properties of the JobDefs. */
  readonly jobDefs?: Overrides<JobProps>;
  /** Replaces properties of the pool of Fulls. */
  readonly fullPool?: Overrides<PoolProps>;
  /** Replaces properties of the pool of Differentials. */
  readonly differentialPool?: Overrides<PoolProps>;
  /** Replaces properties of the pool of Incrementals. */
  readonly incrementalPool?: Overrides<PoolProps>;
}

const RUNS = [
  { level: "Full", weeksOfMonth: "1st", weekdays: "sat" },
  { level: "Differential", weeksOfMonth: "2nd-5th", weekdays: "sat" },
  { level: "Incremental", weekdays: "sun-fri" },
];

/** A Full on the month's first Saturday, Differentials on the others, Incrementals between. It stands for its JobDefs. */
export class Rotation extends Pattern<"JobDefs"> {
  readonly jobDefs: JobDefs;
  readonly schedule: Schedule;
  /** Named `<name>-Full`. */
  readonly fullPool: Pool;
  /** Named `<name>-Differential`. */
  readonly differentialPool: Pool;
  /** Named `<name>-Incremental`. */
  readonly incrementalPool: Pool;

  constructor(scope: Construct, name: string, props: RotationProps) {
    super(scope, name, "JobDefs", "Rotation", props);
    const parameters = this._parameters;
    // A level that nobody set stays between its neighbours, so that setting one retention cannot break the chain.
    const given = (level: string) => parameters.seconds(`${level}Retention`);
    const [givenFull, givenDifferential, givenIncremental] = [
      given("full"),
      given("differential"),
      given("incremental"),
    ];
    const incremental =
      givenIncremental ??
      Math.min(30 * SECONDS.day, givenDifferential ?? Infinity, givenFull ?? Infinity);
    const differential =
      givenDifferential ?? Math.max(incremental, Math.min(90 * SECONDS.day, givenFull ?? Infinity));
    const full = givenFull ?? Math.max(365 * SECONDS.day, differential);
    const atLeast = (key: string, value: number, least: number, why: string) =>
      value < least &&
      parameters.raw(key) &&
      parameters.refuse(key, `at least ${formatAmount("duration", least)}, ${why}`);
    atLeast(
      "incrementalRetention",
      incremental,
      SECONDS.week,
      "to reach back to the last Differential",
    );
    atLeast(
      "differentialRetention",
      differential,
      Math.max(incremental, SECONDS.week),
      "since Incrementals build on Differentials",
    );
    atLeast(
      "fullRetention",
      full,
      givenDifferential ?? incremental,
      "since the other levels build on Fulls",
    );

    const pool = (level: string, volumeRetention: number) =>
      parameters.own(
        new Pool(this, `${name}-${level}`, {
          ...poolBasics(`${name}-${level}`, parameters),
          volumeRetention,
        }),
        `${level.toLowerCase()}Pool`,
      );
    this.fullPool = pool("Full", full);
    this.differentialPool = pool("Differential", differential);
    this.incrementalPool = pool("Incremental", incremental);

    const slots = addSlots(this, name, itemsOf(rawValueOf(RUNS, parameters.at)), parameters);
    [this.schedule] = slots;
    if (slots.length > 1) slotsByOwner(this).set(`JobDefs ${name}`, slots);

    const jobDefs = new JobDefs(this, name, {
      type: "Backup",
      level: "Incremental",
      messages: parameters.pass("messages", "Standard"),
      schedule: this.schedule,
      pool: this.incrementalPool,
      fullBackupPool: this.fullPool,
      differentialBackupPool: this.differentialPool,
      incrementalBackupPool: this.incrementalPool,
      accurate: true,
    });
    this.jobDefs = parameters.own(jobDefs, "jobDefs");
  }
}
