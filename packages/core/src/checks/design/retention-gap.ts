import type { DaemonConfig } from "../../model/configuration";
import type { ResolvedResource } from "../../model/resolved-resource";
import type { Run } from "../../model/values";
import { runsOf, worstGap } from "../../schedule/job-runs";
import { levelOf, runTarget } from "../../schedule/run-target";
import { formatAmount } from "../../units/format";
import { type Check, isJobOf } from "../check";

/** How long something is kept, and the directive that says so. */
export interface Retention {
  readonly seconds: number;
  readonly from: string;
}

const retentionOf = (resource: ResolvedResource, key: string): Retention => ({
  seconds: resource.number(key),
  from: `${key} of ${resource.label}`,
});

export const volumeRetention = (pool: ResolvedResource | undefined): Retention[] =>
  pool?.knows("volumeRetention") && pool.flag("autoPrune")
    ? [retentionOf(pool, "volumeRetention")]
    : [];

/** A pool's `jobRetention` or `fileRetention` wins over the client's. */
export function catalogRetention(
  key: string,
  pool: ResolvedResource | undefined,
  client: ResolvedResource | undefined,
): Retention[] {
  const holder = pool?.number(key) ? pool : client;
  return holder?.knows(key) && holder.number(key) > 0 ? [retentionOf(holder, key)] : [];
}

function shortestRetention(
  director: DaemonConfig,
  job: ResolvedResource,
  poolName: string | undefined,
): Retention {
  const [pool, client] = [
    director.find("Pool", poolName),
    director.find("Client", job.text("client")),
  ];
  // A job retention that somebody set is meant to be enforced, if only by hand. The default matters once pruning is on.
  const pruned =
    job.flag("pruneJobs") ||
    client?.flag("autoPrune") ||
    [pool, client].some((each) => each?.own.has("jobRetention"));
  const all = [
    ...volumeRetention(pool),
    ...(pruned ? catalogRetention("jobRetention", pool, client) : []),
  ];
  return all.reduce((a, b) => (b.seconds < a.seconds ? b : a), { seconds: Infinity, from: "" });
}

/** With no Full in the schedule, `maxFullInterval` alone says how far apart they are. */
function intervalGapMessage(director: DaemonConfig, job: ResolvedResource): string | undefined {
  const interval = job.number("maxFullInterval");
  const { seconds, from } = shortestRetention(
    director,
    job,
    runTarget(director, job, { level: "Full" }).pool?.name,
  );
  return interval > seconds && job.number("maxVirtualFullInterval") === 0
    ? describeGap(interval, seconds, from)
    : undefined;
}

const describeGap = (apart: number, kept: number, from: string): string =>
  `its Fulls are up to ${formatAmount("duration", apart)} apart, and are kept for ${formatAmount("duration", kept)} (${from}), so there are times with nothing to restore from.`;

function gapMessage(
  director: DaemonConfig,
  job: ResolvedResource,
  runs: readonly Run[],
): string | undefined {
  const fulls = runs
    .filter(({ overrides }) => levelOf(job, overrides)?.endsWith("Full"))
    .map(({ overrides, timing }) => {
      const { pool, nextPool } = runTarget(director, job, overrides);
      const { seconds, from } = shortestRetention(director, job, (nextPool ?? pool)?.name);
      return { timing, lasts: seconds, from };
    });
  if (fulls.length === 0) return intervalGapMessage(director, job);
  const shortest = fulls.reduce((a, b) => (b.lasts < a.lasts ? b : a), {
    lasts: Infinity,
    from: "",
  });
  const upgradedInTime = ["maxFullInterval", "maxVirtualFullInterval"].some(
    (key) => job.number(key) > 0 && job.number(key) <= shortest.lasts,
  );
  const gap = shortest.lasts === Infinity || upgradedInTime ? undefined : worstGap(fulls);
  return gap && describeGap(gap.seconds, shortest.lasts, shortest.from);
}

// Everything about a job that the answer depends on, besides its client.
const DECIDING_KEYS = [
  "schedule",
  "level",
  "pool",
  "fullBackupPool",
  "nextPool",
  "pruneJobs",
  "maxFullInterval",
  "maxVirtualFullInterval",
];

/** A Full that expires before the next one runs leaves days with nothing to restore from. */
export const retentionGap: Check = ({ director, jobs, report }) => {
  const messages = new Map<string, string | undefined>();
  for (const job of jobs) {
    const runs =
      isJobOf(job, "Backup") && !job.flag("alwaysIncremental") ? runsOf(director, job) : [];
    if (runs.length === 0) continue;
    const client = director.find("Client", job.text("client"));
    const clientMatters =
      client?.partial ||
      client?.flag("autoPrune") ||
      client?.own.has("jobRetention") ||
      job.flag("pruneJobs");
    const key = `${DECIDING_KEYS.map((each) => job.settings.get(each)?.value).join("\n")}\n${clientMatters ? client?.name : ""}`;
    if (!messages.has(key)) messages.set(key, gapMessage(director, job, runs));
    const message = messages.get(key);
    if (message) report("retention-gap", job, message);
  }
};
