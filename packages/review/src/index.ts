export { type CalendarOptions, type CalendarRun, calendarRuns } from "./calendar";
export { calendarIcal, calendarJson, calendarText } from "./calendar-formats";
export { localTime } from "./clock";
export { diffConfigurations } from "./diff/diff";
export { changeLines, diffMarkdown, diffText } from "./diff/formats";
export type { Change, Consequence, Diff } from "./diff/types";
export * from "./explain";
export { explanationText } from "./explain-text";
export { reportHtml } from "./report/report";
