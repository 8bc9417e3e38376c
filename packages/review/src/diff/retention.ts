import {
  type DaemonConfig,
  datesKey,
  formatAmount,
  type ResolvedResource,
  runsOf,
  runTarget,
} from "@bareos-cdk/core";
import type { Consequences } from "./findings";
import type { Change } from "./types";

// A volume gets a copy of these when it is labelled.
const COPIED_TO_VOLUMES =
  "volumeRetention volumeUseDuration maximumVolumeJobs maximumVolumeFiles maximumVolumeBytes recycle recyclePool actionOnPurge minimumBlockSize maximumBlockSize".split(
    " ",
  );

const CATALOG_RETENTIONS = ["jobRetention", "fileRetention"];

const duration = (seconds: number): string => formatAmount("duration", seconds);

/** One way in which a job starts, and who decides how long its backup is kept. */
interface Start {
  readonly level: string | undefined;
  readonly dates: string | undefined;
  readonly pool: ResolvedResource | undefined;
  readonly client: ResolvedResource | undefined;
}

function startsIn(director: DaemonConfig, job: ResolvedResource): Start[] {
  const runs = runsOf(director, job);
  const client = director.find("Client", job.text("client"));
  return (runs.length > 0 ? runs : [undefined]).map((run) => {
    const { level, pool, nextPool } = runTarget(director, job, run?.overrides);
    return {
      level,
      dates: run && datesKey(run.timing),
      pool: director.find("Pool", (nextPool ?? pool)?.name),
      client,
    };
  });
}

/** A pool's job and file retention replace the client's, unless they are 0. */
const holderOf = ({ pool, client }: Start, key: string): ResolvedResource | undefined =>
  key === "volumeRetention" || pool?.partial || pool?.number(key) ? pool : client;

/** Backups that are kept for less time because another pool or client now decides. */
export function movedRetentions(
  before: DaemonConfig,
  after: DaemonConfig,
  old: ResolvedResource,
  now: ResolvedResource,
  found: Consequences,
): void {
  const starts = startsIn(after, now);
  for (const start of startsIn(before, old)) {
    const sameLevel = starts.filter(({ level }) => level === start.level);
    const sameDates = sameLevel.filter(({ dates }) => dates === start.dates);
    for (const key of ["volumeRetention", ...CATALOG_RETENTIONS]) {
      const was = holderOf(start, key);
      const holders = (sameDates.length > 0 ? sameDates : sameLevel).flatMap(
        (each) => holderOf(each, key) ?? [],
      );
      const [is] = holders.sort((a, b) => b.number(key) - a.number(key));
      if (!was || !is || was.number(key) <= is.number(key) || was.label === is.label) continue;
      if (was.partial || holders.some(({ partial }) => partial)) continue;
      const times = `${duration(is.number(key))} instead of ${duration(was.number(key))}`;
      found.add("retention-shorter", [now.name], (jobs) =>
        key === "volumeRetention"
          ? `${start.level} backups of ${jobs} go to pool ${is.name}, which keeps them ${times}.`
          : `The ${key} of ${jobs} is now that of ${is.label}: ${times}.`,
      );
    }
  }
}

/** The jobs that each job, pool and client concerns. A client counts once for each retention that it decides. */
function jobsConcerned(director: DaemonConfig): Map<string, Set<string>> {
  const concerned = new Map<string, Set<string>>();
  for (const job of director.defined("Job")) {
    const subjects = startsIn(director, job).flatMap((start) => [
      `jobs ${job.name}`,
      `pools ${start.pool?.name}`,
      `clients ${start.client?.name}`,
      ...CATALOG_RETENTIONS.filter((key) => !start.pool?.number(key)).map(
        (key) => `${key} of ${start.client?.name}`,
      ),
    ]);
    for (const subject of subjects)
      concerned.set(subject, (concerned.get(subject) ?? new Set<string>()).add(job.name));
  }
  return concerned;
}

/** What follows from a changed value on a job, a pool or a client. */
export function settingConsequences(
  after: DaemonConfig,
  changes: readonly Change[],
  found: Consequences,
): void {
  const concerned = jobsConcerned(after);
  for (const { host, section, name, directive = "", before: was, after: now } of changes) {
    if (host !== undefined || section === "jobDefs") continue;
    const jobs = [
      ...(concerned.get(section === "clients" ? `${directive} of ${name}` : `${section} ${name}`) ??
        []),
    ];
    const decides =
      section === "clients"
        ? jobs.length > 0 || !concerned.has(`clients ${name}`)
        : now !== 0 || !CATALOG_RETENTIONS.includes(directive);
    if (
      /retention$/i.test(directive) &&
      decides &&
      typeof was === "number" &&
      typeof now === "number" &&
      now < was
    ) {
      const whose = section === "jobs" ? undefined : `${section.slice(0, -1)} ${name}`;
      found.add(
        "retention-shorter",
        jobs,
        (names) =>
          `The ${directive} of ${whose ?? names} goes from ${duration(was)} to ${duration(now)}, so older backups can be pruned.`,
      );
    }
    if (section === "pools" && COPIED_TO_VOLUMES.includes(directive)) {
      found.add(
        "needs-update-volume",
        jobs,
        () =>
          `Existing volumes of pool ${name} keep their old ${directive} until you run "update volume" for all volumes from the pool.`,
      );
    }
  }
}
