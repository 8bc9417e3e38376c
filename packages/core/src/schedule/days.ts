import type { Timing } from "../model/values";
import { FIELD_NAMES, LAST_WEEK, range } from "./fields";

/** A date as the number of days since 1970-01-01. No time zone is involved. */
export type Day = number;

const MILLISECONDS_A_DAY = 86_400_000;

export const dayOf = (year: number, month: number, date: number): Day =>
  Date.UTC(year, month - 1, date) / MILLISECONDS_A_DAY;

/** `2027-01-02`. */
export const formatDay = (day: Day): string => new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);

/** Reads `2027-01-02`, and refuses dates that do not exist. */
export function parseDay(text: string): Day | undefined {
  const day = Date.parse(`${text}T00:00Z`) / MILLISECONDS_A_DAY;
  return /^\d{4}-\d\d-\d\d$/.test(text) && Number.isInteger(day) && formatDay(day) === text ? day : undefined;
}

/** Both ends included. */
export const daysFrom = (first: Day, last: Day): Day[] => range(first, last);

/** 0 is Sunday. */
export const weekdayOf = (day: Day): number => (((day + 4) % 7) + 7) % 7;

// As in ISO 8601, but weeks never cross New Year: the days before week 1 are week 0, and December has no week 1.
function weekOfYear(day: Day, year: number): number {
  const fourth = dayOf(year, 1, 4);
  const weekday = weekdayOf(fourth);
  const firstMonday = fourth - (weekday === 0 ? 6 : weekday - 1);
  return day < firstMonday ? 0 : 1 + Math.floor((day - firstMonday) / 7);
}

type DayFacts = Record<(typeof FIELD_NAMES)[number], number> & { readonly inLastWeek: boolean };
const knownDays = new Map<Day, DayFacts>();

function factsOf(day: Day): DayFacts {
  let facts = knownDays.get(day);
  if (!facts) {
    const date = new Date(day * MILLISECONDS_A_DAY);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1];
    facts = {
      months: month,
      weeksOfYear: weekOfYear(day, year),
      daysOfMonth: date.getUTCDate(),
      weeksOfMonth: Math.ceil(date.getUTCDate() / 7),
      weekdays: weekdayOf(day),
      inLastWeek: dayOf(year, month + 1, 1) - day <= 7,
    };
    knownDays.set(day, facts);
  }
  return facts;
}

export function firesOn(timing: Timing, day: Day): boolean {
  const facts = factsOf(day);
  return FIELD_NAMES.every(
    (field) =>
      timing[field].includes(facts[field]) ||
      (field === "weeksOfMonth" && facts.inLastWeek && timing[field].includes(LAST_WEEK)),
  );
}

/** Weekdays and leap years repeat after 28 years, so what holds for this span holds for any year of ours. */
export const CALENDAR_CYCLE = { first: dayOf(2024, 1, 1), last: dayOf(2051, 12, 31) } as const;

/** Equal for timings that fire on the same dates. */
export const datesKey = (timing: Timing): string => FIELD_NAMES.map((field) => timing[field].join()).join(" ");

const cycleDays = new Map<string, readonly Day[]>();

/** Every day of the cycle on which a timing fires. Sites repeat their dates, so each is worked out once. */
export function daysInCycle(timing: Timing): readonly Day[] {
  const key = datesKey(timing);
  let days = cycleDays.get(key);
  if (!days) {
    days = daysFrom(CALENDAR_CYCLE.first, CALENDAR_CYCLE.last).filter((day) => firesOn(timing, day));
    cycleDays.set(key, days);
  }
  return days;
}

export function everFires(timing: Timing): boolean {
  for (let day = CALENDAR_CYCLE.first; day <= CALENDAR_CYCLE.first + 366; day++) if (firesOn(timing, day)) return true;
  return daysInCycle(timing).length > 0;
}
