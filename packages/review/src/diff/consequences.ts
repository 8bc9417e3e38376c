import {
  type DaemonConfig,
  formatAmount,
  plural,
  type Resource,
  runTarget,
  someOf,
  startsOf,
  whyUnscheduled,
} from "@bareos-cdk/core";
import type { Change, Consequence } from "./types";

// A volume gets a copy of these when it is labelled.
const COPIED_TO_VOLUMES =
  "volumeRetention volumeUseDuration maximumVolumeJobs maximumVolumeFiles maximumVolumeBytes recycle recyclePool actionOnPurge minimumBlockSize maximumBlockSize".split(
    " ",
  );

const backups = (director: DaemonConfig): Resource[] =>
  director.defined("Job").filter((job) => job.text("type") === "Backup");
const duration = (seconds: number): string => formatAmount("duration", seconds);
const checksummed = (fileSet: Resource): string =>
  JSON.stringify(fileSet.blocks.flatMap(({ entries }) => entries.map(({ text }) => text)));

/** Gathers the jobs to which the same thing happens into one consequence. */
class Consequences {
  private readonly found = new Map<
    string,
    { code: Consequence["code"]; jobs: Set<string>; describe: (jobs: string) => string }
  >();

  add(code: Consequence["code"], jobs: readonly string[], describe: (jobs: string) => string): void {
    const key = describe("");
    const group = this.found.get(key) ?? { code, jobs: new Set<string>(), describe };
    this.found.set(key, group);
    for (const job of jobs) group.jobs.add(job);
  }

  get all(): Consequence[] {
    return [...this.found.values()].map(({ code, jobs: names, describe }) => {
      const jobs = [...names].sort();
      return {
        code,
        message: describe(jobs.length === 1 ? `job ${jobs[0]}` : `${plural(jobs.length, "job")} (${someOf(jobs)})`),
        jobs,
      };
    });
  }
}

function fullReason(old: Resource, now: Resource, entriesChanged: ReadonlySet<string>): string | undefined {
  const fileSet = now.text("fileSet") ?? "";
  if (old.name !== now.name) return "it has another name, and Bareos keys a job's history on its name";
  if (old.text("client") !== now.text("client")) return "it has another client";
  if (old.text("fileSet") !== fileSet) return "it has another FileSet";
  return entriesChanged.has(fileSet) ? `the File or Plugin lines of FileSet ${fileSet} changed` : undefined;
}

/** Each old backup job and what became of it. A new job with a removed one's client and FileSet is that job, renamed. */
function successors(before: DaemonConfig, after: DaemonConfig): Map<Resource, Resource | undefined> {
  const what = (job: Resource) => `${job.text("client")}\n${job.text("fileSet")}`;
  const added = new Map(
    backups(after)
      .filter(({ name }) => !before.find("Job", name))
      .map((job) => [what(job), job]),
  );
  return new Map(backups(before).map((job) => [job, after.find("Job", job.name) ?? added.get(what(job))]));
}

function stopReason(
  before: DaemonConfig,
  after: DaemonConfig,
  old: Resource,
  now: Resource | undefined,
): string | undefined {
  if (!old.flag("enabled")) return undefined;
  if (!now) return "it is removed";
  if (!now.partial && now.text("type") !== "Backup") return "it is no backup job any more";
  return !whyUnscheduled(before, old) || !now.flag("enabled") ? whyUnscheduled(after, now) : undefined;
}

function clientsLeftOut(before: DaemonConfig, after: DaemonConfig, found: Consequences): void {
  const scheduled = (director: DaemonConfig) => backups(director).filter((job) => !whyUnscheduled(director, job));
  const covered = new Set(scheduled(after).map((job) => job.text("client")));
  const jobs = scheduled(before).filter((job) => !covered.has(job.text("client")));
  const clients = [...new Set(jobs.flatMap((job) => job.text("client") ?? []))].sort();
  if (clients.length === 0) return;
  const which = clients.length === 1 ? `client ${clients[0]}` : `${clients.length} clients (${someOf(clients)})`;
  found.add(
    "no-longer-backed-up",
    jobs.map(({ name }) => name),
    () => `No scheduled backup is left for ${which}.`,
  );
}

/** The pool that each of a job's levels is written to. */
function poolsOf(director: DaemonConfig, job: Resource): Map<string | undefined, Resource | undefined> {
  const targets = startsOf(director, job).map((overrides) => runTarget(director, job, overrides));
  return new Map(targets.map(({ level, pool, nextPool }) => [level, director.find("Pool", (nextPool ?? pool)?.name)]));
}

function shorterPools(
  before: DaemonConfig,
  after: DaemonConfig,
  old: Resource,
  now: Resource,
  found: Consequences,
): void {
  const oldPools = poolsOf(before, old);
  for (const [level, pool] of poolsOf(after, now)) {
    const oldPool = oldPools.get(level);
    if (!pool || !oldPool || pool.name === oldPool.name || pool.partial || oldPool.partial) continue;
    const [was, is] = [oldPool.number("volumeRetention"), pool.number("volumeRetention")];
    if (is < was)
      found.add(
        "retention-shorter",
        [now.name],
        (jobs) =>
          `${level} backups of ${jobs} go to pool ${pool.name}, which keeps them ${duration(is)} instead of ${duration(was)}.`,
      );
  }
}

function settingConsequences(after: DaemonConfig, changes: readonly Change[], found: Consequences): void {
  const users = new Map<string, string[]>();
  for (const job of after.defined("Job")) {
    const pools = [...poolsOf(after, job).values()].map((pool) => `pools ${pool?.name}`);
    for (const key of new Set([`jobs ${job.name}`, `clients ${job.text("client")}`, ...pools]))
      if (!users.get(key)?.push(job.name)) users.set(key, [job.name]);
  }
  for (const { section, name, directive = "", before, after: now } of changes.filter(
    ({ host, section }) => host === undefined && section !== "jobDefs",
  )) {
    const jobs = users.get(`${section} ${name}`) ?? [];
    // A pool's job and file retention replace the client's, so setting one where there was none may shorten it too.
    const was =
      before ??
      (section === "pools"
        ? Math.max(
            0,
            ...jobs.map((job) => after.find("Client", after.find("Job", job)?.text("client"))?.number(directive) ?? 0),
          )
        : 0);
    if (/retention$/i.test(directive) && typeof was === "number" && typeof now === "number" && now < was) {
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

/** What the changes will do to tonight's jobs and to existing backups. */
export function consequencesOf(before: DaemonConfig, after: DaemonConfig, changes: readonly Change[]): Consequence[] {
  const found = new Consequences();
  const entriesChanged = after.defined("FileSet").filter((now) => {
    const old = before.find("FileSet", now.name);
    return old && !old.partial && !now.flag("ignoreFileSetChanges") && checksummed(old) !== checksummed(now);
  });
  const changedFileSets = new Set(entriesChanged.map(({ name }) => name));
  for (const [old, now] of successors(before, after)) {
    const stopped = stopReason(before, after, old, now);
    if (stopped) found.add("no-longer-backed-up", [old.name], (jobs) => `No more backups by ${jobs}: ${stopped}.`);
    if (now?.text("type") !== "Backup") continue;
    const reason = fullReason(old, now, changedFileSets);
    if (reason) found.add("forces-full", [now.name], (jobs) => `The next backup of ${jobs} is a Full: ${reason}.`);
    shorterPools(before, after, old, now, found);
  }
  clientsLeftOut(before, after, found);
  if (changes.length > 0) settingConsequences(after, changes, found);
  return found.all;
}
