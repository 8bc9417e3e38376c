// The workload with its hosts spread over 200 monthly schedules, so that few share an answer.
import { fleet } from "./fleet";

const SCHEDULES = 200;
const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const WEEKS = ["1st", "2nd", "3rd", "4th"];

/** No two have the same dates and the same time between their Full and their Incrementals. */
function schedule(id: number): string {
  const dates = `${WEEKS[id % 4]} ${WEEKDAYS[id % 7]}`;
  const hour = 10 + Math.floor(id / 28);
  const runs = `Run = Level=Full ${dates} at ${hour}:00\nRun = Level=Incremental at 21:00`;
  return `Schedule {\nName = "monthly${id}"\n${runs}\n}\n`;
}

/** In Bareos's syntax. Its volumes are closed daily, so that they have to be counted. */
export function variedFleet(hosts: number): string {
  const resources = fleet("conf", hosts)
    .replace("30 days", "40 days")
    .replace(/volumeRetention = .*/g, "$&\nvolumeUseDuration = 23 hours")
    .replace(
      /client = "host(\d+)"/g,
      (line, id) => `${line}\nschedule = "monthly${id % SCHEDULES}"`,
    );
  return [resources, ...Array.from({ length: SCHEDULES }, (_, id) => schedule(id))].join("\n");
}
