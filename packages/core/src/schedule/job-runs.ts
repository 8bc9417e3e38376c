import type { DirectorConfig } from "../model/configuration";
import type { Resolved, ResolvedResource } from "../model/resolved-resource";
import type { Run, Timing } from "../model/values";
import { SECONDS } from "../units/units";
import { datesKey, daysInCycle, everFires } from "./days";

/** Why the scheduler never starts a job, if it never does. */
export function whyUnscheduled(director: DirectorConfig, job: Resolved<"Job">): string | undefined {
  if (!job.flag("enabled")) return "it is disabled";
  if (director.find("Client", job.text("client"))?.flag("enabled") === false) {
    return "its client is disabled";
  }
  const schedule = director.find("Schedule", job.text("schedule"));
  if (!schedule) return job.partial ? undefined : "it has no schedule";
  if (!schedule.flag("enabled")) return "its schedule is disabled";
  return schedule.partial || fires(schedule) ? undefined : "its schedule never fires";
}

const firing = new WeakMap<ResolvedResource, boolean>();

function fires(schedule: Resolved<"Schedule">): boolean {
  const known = firing.get(schedule) ?? schedule.runs.some(({ timing }) => everFires(timing));
  firing.set(schedule, known);
  return known;
}

/** The Run lines that start a job. */
export function runsOf(director: DirectorConfig, job: Resolved<"Job">): readonly Run[] {
  return whyUnscheduled(director, job)
    ? []
    : (director.find("Schedule", job.text("schedule"))?.runs ?? []);
}

/** A Run line, and for how many seconds each of its backups is kept. */
export interface Cover {
  readonly timing: Timing;
  readonly lasts: number;
}

/** The time from one start to the next. */
export interface Gap {
  readonly seconds: number;
  /** How many of those seconds have no backup that is still kept. */
  readonly uncovered: number;
}

const gaps = new Map<string, Gap | undefined>();

function findWorstGap(covers: readonly Cover[]): Gap | undefined {
  const starts = covers
    .flatMap(({ timing, lasts }) =>
      daysInCycle(timing).flatMap((day) =>
        timing.hours.map((hour) => ({
          at: day * SECONDS.day + hour * SECONDS.hour + timing.minute * SECONDS.minute,
          lasts,
        })),
      ),
    )
    .sort((a, b) => a.at - b.at);
  let worst: Gap | undefined;
  let coveredUntil = -Infinity;
  // The first year is not judged, because the backups made before it are unknown.
  const from = (starts[0]?.at ?? 0) + SECONDS.year;
  for (const [index, { at, lasts }] of starts.entries()) {
    const previous = starts[index - 1];
    if (previous && at > from && at - coveredUntil > (worst?.uncovered ?? 0)) {
      worst = { seconds: at - previous.at, uncovered: at - coveredUntil };
    }
    coveredUntil = Math.max(coveredUntil, at + lasts);
  }
  return worst;
}

/** The gap with the longest time in which no run's result lasts, if there is such a time. */
export function worstGap(covers: readonly Cover[]): Gap | undefined {
  // Moving all runs by the same time changes no gap, so staggered schedules share the answer.
  const [first] = covers;
  const origin = (first?.timing.hours[0] ?? 0) * 60 + (first?.timing.minute ?? 0);
  const key = covers
    .map(
      ({ timing, lasts }) =>
        `${datesKey(timing)} ${timing.hours.map((hour) => hour * 60 + timing.minute - origin)} ${lasts}`,
    )
    .join(";");
  if (!gaps.has(key)) gaps.set(key, findWorstGap(covers));
  return gaps.get(key);
}

/**
 * The overrides of each way in which a job is started: its Run lines or, where it has none, a start
 * by hand.
 */
export function startsOf(director: DirectorConfig, job: Resolved<"Job">): Run["overrides"][] {
  const runs = runsOf(director, job);
  return runs.length > 0 ? runs.map(({ overrides }) => overrides) : [{}];
}
