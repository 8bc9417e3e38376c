import type { DirectorConfig } from "../../model/configuration";
import { isBackup, isTransfer } from "../../model/job-types";
import type { Resolved } from "../../model/resolved-resource";
import { startsOf } from "../../schedule/job-runs";
import { levelOf, type RunTarget, runTarget } from "../../schedule/run-target";
import type { Check } from "../check";

function problemOf(
  director: DirectorConfig,
  job: Resolved<"Job">,
  { pool, nextPool, nextStorage, needsNextPool }: RunTarget,
): string | undefined {
  if (!needsNextPool || nextStorage) return undefined;
  if (nextPool) {
    const found = director.find("Pool", nextPool.name);
    return found?.knows("storage") && !found.wasRefused("storage")
      ? `its next pool "${nextPool.name}" has no storage`
      : undefined;
  }
  const certain = job.lacks("nextPool") && director.find("Pool", pool?.name)?.lacks("nextPool");
  return certain ? `neither it nor its pool "${pool?.name}" has a nextPool` : undefined;
}

/** Copies, migrations and virtual Fulls write to the next pool's storage, and fail without one. */
export const missingNextPool: Check = ({ director, jobs, report }) => {
  for (const job of jobs) {
    const starts = startsOf(director, job).filter(
      (overrides) => isTransfer(job) || levelOf(job, overrides) === "VirtualFull",
    );
    // Consolidation starts a virtual Full of each always-incremental job.
    if (job.flag("alwaysIncremental") && isBackup(job)) {
      starts.push({ level: "VirtualFull" });
    }
    const problem = starts
      .map((overrides) => problemOf(director, job, runTarget(director, job, overrides)))
      .find(Boolean);
    const what = isBackup(job) ? "a virtual Full" : "the job";
    if (problem) {
      report("missing-next-pool", job, `${problem}, so ${what} has nowhere to write and fails.`);
    }
  }
};
