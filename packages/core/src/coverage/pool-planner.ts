// Works out what each pool does to the backups of one job.

import { cached } from "../collections";
import { isBackup } from "../model/job-types";
import type { Resolved } from "../model/resolved-resource";
import type { Timing } from "../model/values";
import {
  type CatalogRetentionKey,
  isPrunedByScript,
  retentionHolder,
  volumeRetention,
} from "../retention";
import type { Adjustment, Limit, PoolPlan, Pruning, Purging, Transfer } from "./plan";
import type { Site } from "./site";
import type { TransferJob } from "./transfer-jobs";

type Job = Resolved<"Job">;
type Pool = Resolved<"Pool">;

const PRUNE_FLAGS = { jobRetention: "pruneJobs", fileRetention: "pruneFiles" } as const;

/** How many jobs a volume takes. */
export const jobsPerVolume = (pool: Pool): number => pool.number("maximumVolumeJobs") || Infinity;

export class PoolPlanner {
  private readonly plans = new Map<string, PoolPlan>();

  constructor(
    private readonly site: Site,
    private readonly job: Job,
    private readonly adjust: Adjustment,
  ) {}

  /** @param via The pools that the backups have come through. */
  planOf(name: string, via: readonly string[] = []): PoolPlan {
    const key = [...via, name].join("\n");
    return cached(this.plans, key, () => this.newPlan(name, via));
  }

  private limit(limit: Limit): Limit | undefined {
    const seconds = this.adjust(limit);
    return seconds === Infinity ? undefined : { ...limit, seconds };
  }

  private newPlan(name: string, via: readonly string[]): PoolPlan {
    const pool = this.site.director.find("Pool", name);
    const transfers = (this.site.transfersFrom.get(name) ?? []).filter(
      ({ to, selects }) => ![...via, name].includes(to) && (selects?.(this.job) ?? true),
    );
    const transfersOf = (type: "Copy" | "Migrate") =>
      transfers
        .filter(({ job }) => job.text("type") === type)
        .map((each) => this.transferOf(each, [...via, name]));
    const onward = { migrations: transfersOf("Migrate"), copies: transfersOf("Copy") };
    if (!pool || pool.partial) return { name, isUnknown: true, openFor: Infinity, ...onward };

    const seconds = volumeRetention(this.site.director, pool);
    const holder = `Pool "${name}"` as const;
    return {
      name,
      volumeRetention:
        seconds === undefined ? undefined : this.limit({ key: "volumeRetention", holder, seconds }),
      jobPruning: this.pruningOf(pool, "jobRetention"),
      filePruning: this.pruningOf(pool, "fileRetention"),
      purging: this.purgingOf(pool),
      openFor: jobsPerVolume(pool) === 1 ? 0 : pool.number("volumeUseDuration") || Infinity,
      ...onward,
    };
  }

  private transferOf(transfer: TransferJob, via: readonly string[]): Transfer {
    const { job, to, selection } = transfer;
    const [storage] = this.site.director.find("Pool", to)?.list("storage") ?? [];
    return {
      ...selection,
      isCertain: selection.isCertain && this.site.keepsUp(transfer),
      job: job.name,
      to: this.planOf(to, via),
      storage,
      daemon: this.site.daemonOf(storage),
    };
  }

  /** After a job, the director prunes the records of that job's client in that job's pool. */
  private pruningOf(pool: Pool, key: CatalogRetentionKey): Pruning | undefined {
    const { site, job } = this;
    const client = site.clientOf(job);
    const prunes = (each: Job) => client?.flag("autoPrune") || each.flag(PRUNE_FLAGS[key]);
    const pruningJobs = [...new Set([job, ...site.siblingsOf(job)])].filter(prunes);
    const isAnyTime =
      isPrunedByScript(site.director, key) ||
      site.transfersTo.get(pool.name)?.some((each) => prunes(each.job)) ||
      pruningJobs.some((each) => this.mayPruneAnyTime(each, pool));
    const after = new Set<Timing>(pruningJobs.flatMap((each) => site.timingsInto(each, pool.name)));
    const holder = retentionHolder(key, pool, client);
    if (!holder?.knows(key) || (!isAnyTime && after.size === 0)) return undefined;
    const limit = this.limit({
      key,
      holder: holder === pool ? `Pool "${pool.name}"` : "Client",
      seconds: holder.number(key),
    });
    return limit && { limit, after: isAnyTime ? undefined : [...after] };
  }

  private mayPruneAnyTime(job: Job, pool: Pool): boolean {
    const { site } = this;
    if (!isBackup(job)) return job.text("pool") === pool.name;
    if (job.flag("alwaysIncremental")) return true;
    // With no Full in its schedule, a job makes one whenever the catalog has none.
    return !site.hasScheduledFull(job) && site.poolFor(job, {}, "Full") === pool.name;
  }

  private purgingOf(pool: Pool): Purging | undefined {
    const volumes = pool.number("maximumVolumes");
    const labelsVolumes = pool.settings.has("labelFormat");
    if (!pool.flag("purgeOldestVolume") || (labelsVolumes && volumes === 0)) return undefined;
    const storage = pool.list("storage")[0] ?? this.job.list("storage")[0] ?? "";
    const fillsBySize =
      pool.number("maximumVolumeBytes") > 0 ||
      pool.number("maximumVolumeFiles") > 0 ||
      this.site.tapes.has(storage);
    const limit = this.limit({
      key: "purgeOldestVolume",
      holder: `Pool "${pool.name}"`,
      seconds: labelsVolumes && !fillsBySize ? 1 : 0,
    });
    return limit && { limit };
  }
}
