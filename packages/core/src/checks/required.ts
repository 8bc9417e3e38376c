import type { KeyOf } from "../model/keys";
import type { Resolved, ResolvedResource } from "../model/resolved-resource";
import { type Check, type CheckContext, isJobOf } from "./check";

/** An empty list counts as not set. */
function isUnset<Values>(resource: ResolvedResource<Values>, key: KeyOf<Values>): boolean {
  if (resource.lacks(key)) return true;
  const value = resource.get(key);
  return (
    resource.knows(key) && !resource.wasRefused(key) && Array.isArray(value) && value.length === 0
  );
}

function need<Values extends object>(
  resource: ResolvedResource<Values>,
  key: KeyOf<Values>,
  { report }: CheckContext,
  why = "",
): void {
  if (!isUnset(resource, key)) return;
  const where = resource.type.name === "Job" ? ", on the job or in its JobDefs" : "";
  report("missing-directive", resource, `${key} is required${why}${where}.`);
}

function checkJob(job: Resolved<"Job">, context: CheckContext): void {
  const type = job.text("type");
  if (type === undefined || isJobOf(job, "Copy", "Migrate")) return;
  for (const key of ["client", "fileSet"] as const) {
    need(job, key, context, ` for the type ${type}`);
  }
  const pool = context.director.find("Pool", job.text("pool"));
  if (pool && isUnset(job, "storage") && isUnset(pool, "storage")) {
    context.report(
      "missing-directive",
      job,
      `storage is required, on the job, in its JobDefs or on its pool "${pool.name}".`,
    );
  }
}

/** Required directives, after inheritance and by job type. */
export const required: Check = (context) => {
  for (const config of context.daemons) {
    for (const type of context.catalog.types(config.daemon)) {
      const keys = type.directives
        .filter((each) => each.required && each.key !== "name")
        .map((each) => each.key);
      if (type.name === "JobDefs") continue;
      for (const resource of config.defined(type.name)) {
        for (const key of keys) need(resource, key, context);
      }
    }
  }
  for (const job of context.jobs) checkJob(job, context);
  for (const self of context.hosts
    .filter((config) => config.is("fd"))
    .flatMap((config) => config.defined("Client"))) {
    if (self.flag("pkiSignatures") || self.flag("pkiEncryption")) {
      need(self, "pkiKeyPair", context, " to sign or encrypt");
    }
  }
};
