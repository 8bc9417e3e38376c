import type { DirectorConfig } from "../../model/configuration";
import type { Resolved } from "../../model/resolved-resource";
import { catalogRetention, volumeRetention } from "../../retention";
import { runTarget } from "../../schedule/run-target";
import { formatAmount } from "../../units/format";
import { SECONDS } from "../../units/units";
import { type Check, isJobOf } from "../check";

function pruningProblem(director: DirectorConfig, job: Resolved<"Job">): string | undefined {
  const client = director.find("Client", job.text("client"));
  const unmerged = Math.max(
    job.number("alwaysIncrementalJobRetention"),
    job.number("alwaysIncrementalKeepNumber") * SECONDS.day,
  );
  const fullAge = Math.max(unmerged, job.number("alwaysIncrementalMaxFullAge"));
  const needs = [
    { pool: runTarget(director, job, { level: "Incremental" }).pool, seconds: unmerged },
    { pool: runTarget(director, job, { level: "Full" }).pool, seconds: fullAge },
    { pool: runTarget(director, job, { level: "VirtualFull" }).nextPool, seconds: fullAge },
  ];
  for (const { pool: chosen, seconds } of needs) {
    const pool = director.find("Pool", chosen?.name);
    const prunes = (key: "pruneJobs" | "pruneFiles") => job.flag(key) || client?.flag("autoPrune");
    const retentions = [
      volumeRetention(director, pool),
      prunes("pruneJobs") ? catalogRetention("jobRetention", pool, client) : undefined,
      prunes("pruneFiles") ? catalogRetention("fileRetention", pool, client) : undefined,
    ];
    const short = retentions.find((retention) => retention && retention.seconds <= seconds);
    if (short) {
      return `the ${short.from} is ${formatAmount("duration", short.seconds)}, and consolidation needs its jobs for more than ${formatAmount("duration", seconds)}`;
    }
  }
  return undefined;
}

export const alwaysIncremental: Check = ({ director, jobs, incomplete, report }) => {
  // In a fragment the Consolidate job may be somewhere else.
  const isWhole = director.defined("Director").length > 0 && !incomplete;
  const consolidated = jobs.some(
    (job) => (isJobOf(job, "Consolidate") && job.flag("enabled")) || !job.knows("type"),
  );
  for (const job of jobs.filter(
    (each) => isJobOf(each, "Backup") && each.flag("alwaysIncremental"),
  )) {
    if (job.knows("accurate") && !job.flag("accurate")) {
      report(
        "always-incremental-inaccurate",
        job,
        "alwaysIncremental needs accurate; without it deleted files come back with every restore.",
      );
    }
    if (isWhole && !consolidated) {
      report(
        "always-incremental-unconsolidated",
        job,
        "there is no enabled job of the type Consolidate, so its Incrementals are never merged.",
      );
    }
    const problem = pruningProblem(director, job);
    if (problem) {
      report(
        "always-incremental-pruned",
        job,
        `${problem}. Turn pruning off, or keep them longer.`,
      );
    }
  }
};
