import { expect, it } from "vitest";
import { Duration, Schedule } from "../src";
import { body, codes, expectOnly, siteWith } from "./helpers";

const lines = (run) =>
  body(siteWith(Schedule, { run }), "schedule/x").map((line) => line.replace("Run = ", ""));

it.each([
  [
    { level: "Full", weeksOfMonth: ["1st"], weekdays: ["sat"], at: "21:00" },
    "Full first Saturday at 9:00pm",
    "Level=Full 1st sat at 21:00",
  ],
  [{ daysOfMonth: [26], at: "1:00" }, "on 26 at 1:00", "on 26 at 01:00"],
  [{ daysOfMonth: "1/10", at: "1:00" }, "1/10 at 1:00", "on 1, 11, 21, 31 at 01:00"],
  [{ weeksOfYear: "w01/w20", at: "1:00" }, "w01,w21,w41 at 1:00", "w01, w21, w41 at 01:00"],
  [
    { months: "nov-feb", weeksOfMonth: "last", weekdays: "fri-mon", at: "1:00" },
    "nov-feb last fri-mon at 1:00",
    "jan, feb, nov, dec last fri-mon at 01:00",
  ],
  [
    { weeksOfMonth: ["3rd-5th", "last"], at: "1:00" },
    "3rd-5th last at 1:00",
    "3rd-5th, last at 01:00",
  ],
  [{ hourlyAt: 5 }, "hourly at 0:05", "hourly at 00:05"],
  [{ at: ["18:00", "6:00"] }, "daily at 6:00 at 18:00", "daily at 06:00 at 18:00"],
])("writes %j as it writes the same run in text", (structured, text, line) => {
  expect(lines(structured)).toEqual([line]);
  expect(lines(text)).toEqual([line]);
});

it("gives each minute a line", () => {
  expect(lines({ weekdays: "sat", at: ["2:45", "1:15", "3:15"] })).toEqual([
    "sat at 01:15 at 03:15",
    "sat at 02:45",
  ]);
});

it("reads a structured range from a day to itself as that day", () => {
  expect(lines({ daysOfMonth: "5-5", at: "1:00" })).toEqual(["on 5 at 01:00"]);
});

it("writes every override", () => {
  const pools = {
    pool: "P1",
    fullPool: "P1",
    incrementalPool: "P2",
    differentialPool: "P2",
    nextPool: "P2",
  };
  const others = {
    level: "Full",
    storage: "S2",
    messages: "Standard",
    priority: 5,
    spoolData: false,
    accurate: true,
    maxRunSchedTime: Duration.hours(2),
  };
  const line =
    'Level=Full Pool="P1" FullPool="P1" IncrementalPool="P2" DifferentialPool="P2" NextPool="P2" Storage="S2" Messages="Standard" Priority=5 SpoolData=no MaxRunSchedTime="2 hours" Accurate=yes daily at 01:00';
  expect(lines({ ...others, ...pools, at: "1:00" })).toEqual([line]);
  expect(lines(line)).toEqual([line]);
});

it.each([
  "Level=Full",
  "Level=Full 26 at 1:00",
  "sun Level=Full at 1:00",
  "sun 1:00",
  "sun at 24:00",
  "w1 at 1:00",
  "on 32 at 1:00",
  "1/0 at 1:00",
  "mon-mon at 1:00",
  "sun at 1:00; }",
  "sun at 1:00\n@/etc/x",
  { weekdays: [], at: "1:00" },
  { weekdays: 1, at: "1:00" },
  { months: "mon", at: "1:00" },
  { at: "25:00" },
])("refuses %j", (run) => {
  expectOnly(siteWith(Schedule, { run }), "invalid-schedule");
});

it.each([
  ["weekly at 1:00", "schedule-fires-daily"],
  ["monthly at 2:00", "schedule-fires-daily"],
  ["sun daily at 2:00", "schedule-fires-daily"],
  ["on 5-5 at 1:00", "schedule-fires-daily"],
  ["weekly 1st sat at 1:00", "directive-ignored"],
  ["daily", "schedule-fires-hourly"],
  [{ weekdays: "sun" }, "schedule-fires-hourly"],
  ["at 1:15 at 2:45", "schedule-minute-shared"],
  [{ months: "feb", daysOfMonth: 30, at: "1:00" }, "schedule-never-fires"],
])("warns about %j", (run, code) => {
  expectOnly(siteWith(Schedule, { run }), code);
});

it.each([
  "weekly sun at 4:00",
  "monthly on 1 at 2:00",
  "daily sun at 2:00",
  "sun-sat at 1:00",
  "1st-5th sun at 0:30",
  "feb 29 at 1:00",
  "hourly",
])("is quiet about %s", (run) => expect(codes(siteWith(Schedule, { run }))).toEqual([]));
