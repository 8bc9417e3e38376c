import type { OneOrMany, RequireOne } from "./types";

/** A day of the week. */
export type Weekday = "sun" | "mon" | "tue" | "wed" | "thu" | "fri" | "sat";

/** A month of the year. */
export type Month =
  "jan" | "feb" | "mar" | "apr" | "may" | "jun" | "jul" | "aug" | "sep" | "oct" | "nov" | "dec";

/** `1st` is days 1 to 7 of a month, `2nd` days 8 to 14, and so on. */
export type WeekOfMonth = "1st" | "2nd" | "3rd" | "4th" | "5th";

/** One value, or a range that may wrap around, such as `fri-mon`. */
export type OrRange<Word extends string> = Word | `${Word}-${Word}`;

/** A run fires on each day that matches every date property given. */
export interface RunDates {
  /** The months to run in. */
  readonly months?: OneOrMany<OrRange<Month>> | undefined;
  /**
   * Weeks 0 to 53, a range such as `w10-w20`, or a step: `w01/w02` is every second week from week
   * 1.
   */
  readonly weeksOfYear?: OneOrMany<number | `w${string}`> | undefined;
  /** Seven-day parts of the month. `last` is its last seven days. */
  readonly weeksOfMonth?: OneOrMany<OrRange<WeekOfMonth> | "last"> | undefined;
  /** Days 1 to 31, a range such as `28-3`, or a step: `1/2` is every second day from the 1st. */
  readonly daysOfMonth?:
    | OneOrMany<number | `${number}` | `${number}-${number}` | `${number}/${number}`>
    | undefined;
  /** The days of the week to run on. */
  readonly weekdays?: OneOrMany<OrRange<Weekday>> | undefined;
}

/** The times of day, by the director's clock. */
export interface RunTimes {
  /**
   * Times such as `21:00` or `9pm`. Times with different minutes become separate `Run` lines.
   */
  readonly at?: OneOrMany<string> | undefined;
  /** Every hour, at these minutes past it. */
  readonly hourlyAt?: OneOrMany<number> | undefined;
}

/** When a run fires. It needs a time, because without one Bareos fires every hour. */
export type RunTiming = RunDates & RunTimes & RequireOne<RunTimes, "hourlyAt" | "at">;
