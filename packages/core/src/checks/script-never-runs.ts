import { whyJobSkipsScript, whyScriptNeverRuns } from "../script-runs";
import type { Check } from "./check";

export const scriptNeverRuns: Check = ({ director, jobs, report }) => {
  for (const resource of [...director.defined("JobDefs"), ...jobs]) {
    for (const script of resource.ownScripts) {
      const reason = whyScriptNeverRuns(script);
      if (reason) {
        report("script-never-runs", resource, `this script never runs: ${reason}.`, script.at);
      }
    }
  }
  for (const job of jobs) {
    for (const script of job.scripts) {
      const own = job.ownScripts.includes(script);
      // A JobDefs may hold a script for just one of its clients.
      if (whyScriptNeverRuns(script) || (!own && script.target !== undefined)) continue;
      if (script.target !== undefined && !director.find("Client", script.target)) continue;
      const reason = whyJobSkipsScript(job, script);
      const which = own ? "this script" : "a script from its JobDefs";
      if (reason) {
        report(
          "script-never-runs",
          job,
          `${which} never runs: ${reason}.`,
          own ? script.at : "jobDefs",
        );
      }
    }
  }
};
