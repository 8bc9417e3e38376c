import type { Measure } from "../model/raw-value";

export const SECONDS = {
  second: 1,
  minute: 60,
  hour: 3600,
  day: 86_400,
  week: 7 * 86_400,
  month: 30 * 86_400,
  quarter: 91 * 86_400,
  year: 365 * 86_400,
} as const;

export const TIME_UNITS = Object.entries(SECONDS).map(([name, seconds]): [string, number] => [
  `${name}s`,
  seconds,
]);

const SHORT_TIME_UNITS: Readonly<Record<string, number>> = {
  n: SECONDS.minute,
  mins: SECONDS.minute,
  secs: SECONDS.second,
  hr: SECONDS.hour,
  hrs: SECONDS.hour,
  wk: SECONDS.week,
  wks: SECONDS.week,
  yr: SECONDS.year,
  yrs: SECONDS.year,
};

/** A unit that reads two ways. `factor` is what Bareos makes of it. */
export interface Ambiguity {
  readonly factor: number;
  readonly readings: readonly [string, string];
}

type UnitMeaning = number | Ambiguity | undefined;

function timeUnit(written: string): UnitMeaning {
  const unit = written.toLowerCase();
  if (unit === "m") return { factor: SECONDS.month, readings: ["minutes", "months"] };
  if (Object.hasOwn(SHORT_TIME_UNITS, unit)) return SHORT_TIME_UNITS[unit];
  return TIME_UNITS.find(([name]) => name.startsWith(unit))?.[1];
}

const PREFIXES = "kmgtpe";
const powerOf = (unit: string): number => PREFIXES.indexOf(unit.charAt(0)) + 1;

function sizeUnit(written: string): number | undefined {
  const unit = written.toLowerCase();
  if (/^(b|bytes?)$/.test(unit)) return 1;
  if (/^([kmgtpe](ib?)?|(kibi|mebi|gibi|tebi|pebi|exbi)bytes?)$/.test(unit))
    return 1024 ** powerOf(unit);
  if (/^([kmgtpe]b|(kilo|mega|giga|tera|peta|exa)bytes?)$/.test(unit)) return 1000 ** powerOf(unit);
  return undefined;
}

function speedUnit(written: string): UnitMeaning {
  const bits = /^([kKmMgGtT]?)(?:[bB]its?(?:\/s)?|bps)$/.exec(written);
  if (bits) return (bits[1] ? 1000 ** powerOf(bits[1].toLowerCase()) : 1) / 8;
  // Network people write Mb/s for bits; Bareos reads it as bytes.
  const prefix = /^([KMGT])b\/s$/.exec(written)?.[1];
  if (prefix)
    return {
      factor: 1000 ** powerOf(prefix.toLowerCase()),
      readings: [`${prefix}bit/s`, `${prefix}B/s`],
    };
  return sizeUnit(written.replace(/\/[sS]$|ps$/, ""));
}

export const UNIT_READERS: Readonly<Record<Measure, (unit: string) => UnitMeaning>> = {
  duration: timeUnit,
  size: sizeUnit,
  speed: speedUnit,
};

export const UNIT_EXAMPLES: Readonly<Record<Measure, string>> = {
  duration: '"6 hours" or "1 day 30 minutes"',
  size: '"50 GiB" or "500 MB"',
  speed: '"10 MB/s" or "1 Gbit/s"',
};
