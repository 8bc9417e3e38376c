// The coverage model of one configuration. It works each answer out once for all like jobs.
import { cached, groupBy } from "../collections";
import type { DirectorConfig } from "../model/configuration";
import type { Resolved } from "../model/resolved-resource";
import type { Timing } from "../model/values";
import { CYCLE_DAYS, CYCLE_START, firstSecondOf, type Span, timingKey } from "../schedule/starts";
import { play } from "./chains";
import type { PurgeClock } from "./expiry";
import { type CopyFigures, copyFiguresOf, type Figures, figuresOf } from "./figures";
import { History } from "./history";
import { type BackupPlan, poolsOf } from "./plan";
import { type PlanOptions, planOf } from "./planner";
import { type Daemons, Site } from "./site";
import { type PlanCounts, purgeTimes, volumesNeeded } from "./volumes";

type Job = Resolved<"Job">;

const isTiming = (value: unknown): value is Timing =>
  typeof value === "object" && value !== null && "hours" in value;

/** Equal for plans with the same figures. Moving all runs by the same time changes none. */
function figuresKey(plan: BackupPlan): string {
  const [first] = plan.runs;
  const isPurged = poolsOf(plan).some(({ purging }) => purging);
  const origin = first && !isPurged ? firstSecondOf(first.timing) : 0;
  return JSON.stringify(plan, (key, value: unknown) => {
    if (key === "copies") return undefined;
    return isTiming(value) ? timingKey(value, origin) : value;
  });
}

export class CoverageModel {
  private static readonly models = new WeakMap<DirectorConfig, CoverageModel>();

  static of(daemons: Daemons): CoverageModel {
    return cached(CoverageModel.models, daemons.director, () => new CoverageModel(daemons));
  }

  readonly site: Site;
  private readonly plansByJob = new Map<Job, BackupPlan>();
  private readonly plansByKey = new Map<string, BackupPlan>();
  private readonly figuresByPlan = new WeakMap<BackupPlan, Figures>();
  private readonly figuresByKey = new Map<string, Figures>();
  private readonly copiesByPlan = new WeakMap<BackupPlan, CopyFigures[]>();
  private counts: PlanCounts | undefined;
  private readonly purgeClock = this.purgeClockFor({
    from: CYCLE_START,
    until: CYCLE_START + 2 * CYCLE_DAYS,
  });

  private constructor(readonly daemons: Daemons) {
    this.site = new Site(daemons);
  }

  /** Like jobs get the same object, unless there are options. */
  plan(job: Job, options?: PlanOptions): BackupPlan {
    const { site } = this;
    if (options) return planOf(site, job, options);
    return cached(this.plansByJob, job, () =>
      cached(this.plansByKey, site.planKey(job), () => planOf(site, job)),
    );
  }

  figures(plan: BackupPlan): Figures {
    return cached(this.figuresByPlan, plan, () =>
      cached(this.figuresByKey, figuresKey(plan), () => figuresOf(plan, this.purgeClock)),
    );
  }

  copies(plan: BackupPlan): readonly CopyFigures[] {
    return cached(this.copiesByPlan, plan, () => copyFiguresOf(plan, this.purgeClock));
  }

  /** Plays a plan on days of the caller's choice. */
  history(plan: BackupPlan, span: Span): History {
    return new History(
      plan,
      play(plan, span),
      this.purgeClockFor({ ...span, until: span.until + CYCLE_DAYS }),
    );
  }

  /** @param toleratedWait How long a job may wait for a volume to expire. */
  volumesNeeded(pool: Resolved<"Pool">, toleratedWait = 0): number | undefined {
    return volumesNeeded(this.planCounts, pool, toleratedWait);
  }

  private get planCounts(): PlanCounts {
    if (!this.counts) {
      const groups = groupBy(this.site.backupJobs, (job) => this.plan(job));
      this.counts = new Map([...groups].map(([plan, jobs]) => [plan, jobs.length]));
    }
    return this.counts;
  }

  private purgeClockFor(span: Span): PurgeClock {
    const clocks = new Map<string, (writtenAt: number) => number>();
    return ({ name }, writtenAt) => {
      const pool = this.site.director.find("Pool", name);
      if (!pool) return Infinity;
      return cached(clocks, name, () => purgeTimes(this.planCounts, pool, span))(writtenAt);
    };
  }
}
