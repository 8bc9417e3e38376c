import type { DirectorConfig } from "../../model/configuration";
import type { JobKey } from "../../model/keys";
import type { Resolved } from "../../model/resolved-resource";
import type { Run } from "../../model/values";
import { catalogRetention, type Retention, volumeRetention } from "../../retention";
import { runsOf, worstGap } from "../../schedule/job-runs";
import { levelOf, runTarget } from "../../schedule/run-target";
import { formatAmount } from "../../units/format";
import { type Check, isJobOf } from "../check";

function shortestRetention(
  director: DirectorConfig,
  job: Resolved<"Job">,
  poolName: string | undefined,
): Retention {
  const pool = director.find("Pool", poolName);
  const client = director.find("Client", job.text("client"));
  // A job retention counts if pruning is on, or if somebody set it and so may prune by hand.
  const pruned =
    job.flag("pruneJobs") ||
    client?.flag("autoPrune") ||
    [pool, client].some((each) => each?.own.has("jobRetention"));
  const all = [
    volumeRetention(director, pool),
    pruned ? catalogRetention("jobRetention", pool, client) : undefined,
  ].filter((each) => each !== undefined);
  return all.reduce((a, b) => (b.seconds < a.seconds ? b : a), { seconds: Infinity, from: "" });
}

/** With no Full in the schedule, `maxFullInterval` alone says how far apart they are. */
function intervalGapMessage(director: DirectorConfig, job: Resolved<"Job">): string | undefined {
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
  director: DirectorConfig,
  job: Resolved<"Job">,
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
  const upgradedInTime = (["maxFullInterval", "maxVirtualFullInterval"] as const).some(
    (key) => job.number(key) > 0 && job.number(key) <= shortest.lasts,
  );
  const gap = shortest.lasts === Infinity || upgradedInTime ? undefined : worstGap(fulls);
  return gap && describeGap(gap.seconds, shortest.lasts, shortest.from);
}

// The job's settings that the result depends on. With the client, they are the cache key.
const DECIDING_KEYS: readonly JobKey[] = [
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
