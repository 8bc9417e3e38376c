import { createHash } from "node:crypto";
import { fold, itemsOf, map, parseTimeOfDay, type RawValue, scalar } from "@bareos-cdk/core";
import type { Construct } from "constructs";
import { Schedule } from "../generated/dir/schedule";
import type { RunOverrides } from "../generated/shared/types";
import type { DurationLike } from "../values/duration";
import type { RunDates } from "../values/run-timing";
import type { OneOrMany } from "../values/types";
import { forward, type Parameters } from "./parameters";
import { perApp } from "./parts";
import { Pattern } from "./pattern";

export interface StaggeredScheduleProps {
  /** The runs, with dates and overrides but no time. A start after midnight falls early on the day named. */
  readonly run: OneOrMany<RunOverrides & RunDates>;
  /**
   * The first start.
   * @default "21:00"
   */
  readonly at?: string;
  /** The starts fall within this long from the first. At most a day. */
  readonly window: DurationLike;
  /**
   * The time between two starts, in whole minutes.
   * @default "15 minutes"
   */
  readonly step?: DurationLike;
}

const MINUTES_A_DAY = 1440;

/** @internal The slots of each staggered schedule and rotation, by `Schedule name` or `JobDefs name`. */
export const slotsByOwner = perApp(() => new Map<string, readonly Schedule[]>());

/** @internal A hash of the name alone, so that no other host can move it. */
export const slotFor = (slots: readonly Schedule[], key: string): Schedule | undefined =>
  slots[createHash("sha256").update(key).digest().readUInt32BE() % slots.length];

function startTimes(parameters: Parameters): string[] {
  const first = parseTimeOfDay(parameters.text("at") ?? "21:00") ??
    parameters.refuse("at", 'a time such as "21:00"') ?? { hour: 21, minute: 0 };
  let [window, step] = [
    (parameters.seconds("window") ?? 60) / 60,
    (parameters.seconds("step") ?? 900) / 60,
  ];
  if (window > MINUTES_A_DAY) window = parameters.refuse("window", "at most 24 hours") ?? 1;
  if (!Number.isInteger(step)) step = parameters.refuse("step", "whole minutes") ?? window;
  return Array.from({ length: Math.ceil(window / step) }, (_, slot) => {
    const minutes = (first.hour * 60 + first.minute + slot * step) % MINUTES_A_DAY;
    return [Math.floor(minutes / 60), minutes % 60]
      .map((part) => String(part).padStart(2, "0"))
      .join(":");
  });
}

/** @internal One Schedule for each start time. The first has the plain name. */
export function addSlots(
  scope: Construct,
  name: string,
  runs: readonly RawValue[],
  parameters: Parameters,
): [Schedule, ...Schedule[]] {
  const startingAt = (time: string) =>
    runs.map((run) =>
      forward(
        run.kind === "map"
          ? map([...run.entries, { key: "at", at: run.at, value: scalar(time, run.at) }], run.at)
          : run,
      ),
    );
  return startTimes(parameters).map((time, slot) =>
    parameters.own(
      new Schedule(scope, slot === 0 ? name : `${name}-${time.replace(":", "")}`, {
        run: startingAt(time),
      }),
    ),
  ) as [Schedule, ...Schedule[]];
}

/** The same runs at several start times. Give it to a `BackedUpHost` as its schedule, or ask it for a job's slot. */
export class StaggeredSchedule extends Pattern<"Schedule"> {
  /** One for each start time. */
  readonly slots: readonly [Schedule, ...Schedule[]];

  constructor(scope: Construct, name: string, props: StaggeredScheduleProps) {
    super(scope, name, "Schedule", "StaggeredSchedule", props);
    const parameters = this._parameters;
    const isDated = (run: RawValue) =>
      run.kind === "map" && !run.entries.some(({ key }) => ["at", "hourlyat"].includes(fold(key)));
    const written = parameters.raw("run");
    const runs = (written ? itemsOf(written) : []).filter(
      (run) =>
        isDated(run) ||
        parameters.refuse("run", "objects with dates and overrides, and no time", run),
    );
    this.slots = addSlots(this, name, runs, parameters);
    slotsByOwner(this).set(`Schedule ${name}`, this.slots);
  }

  /** The slot for a host or job of this name. It changes only when the window or the step does. */
  scheduleFor(name: string): Schedule {
    return slotFor(this.slots, name) ?? this.slots[0];
  }
}
