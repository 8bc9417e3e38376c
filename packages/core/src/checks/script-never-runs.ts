import type { ResolvedResource } from "../model/resolved-resource";
import type { Script } from "../model/values";
import { type Check, isJobOf } from "./check";

function reasonInAnyJob(script: Script): string | undefined {
  if (script.runsWhen === "Never") return "it has no runsWhen";
  if (!script.runsOnSuccess && !script.runsOnFailure)
    return "runsOnSuccess and runsOnFailure are both false";
  return script.runsWhen === "AfterVSS" && !script.runsOnClient
    ? "AfterVSS happens only on the client"
    : undefined;
}

function reasonIn(job: ResolvedResource, script: Script): string | undefined {
  if (script.runsOnClient && isJobOf(job, "Admin"))
    return "an Admin job has no client to run it on; set runsOnClient to false";
  const client = job.text("client");
  const elsewhere = script.target !== undefined && client !== undefined && script.target !== client;
  return elsewhere
    ? `its target is "${script.target}", and Bareos sends scripts only to the job's client`
    : undefined;
}

export const scriptNeverRuns: Check = ({ director, jobs, report }) => {
  for (const resource of [...director.defined("JobDefs"), ...jobs]) {
    for (const script of resource.ownScripts) {
      const reason = reasonInAnyJob(script);
      if (reason)
        report("script-never-runs", resource, `this script never runs: ${reason}.`, script.at);
    }
  }
  for (const job of jobs) {
    for (const script of job.scripts) {
      const own = job.ownScripts.includes(script);
      // A JobDefs may hold a script for just one of its clients.
      if (reasonInAnyJob(script) || (!own && script.target !== undefined)) continue;
      if (script.target !== undefined && !director.find("Client", script.target)) continue;
      const reason = reasonIn(job, script);
      const which = own ? "this script" : "a script from its JobDefs";
      if (reason)
        report(
          "script-never-runs",
          job,
          `${which} never runs: ${reason}.`,
          own ? script.at : "jobDefs",
        );
    }
  }
};
