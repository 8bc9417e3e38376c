import type { DirectorConfig } from "../model/configuration";
import { isTransfer } from "../model/job-types";
import type { JobKey } from "../model/keys";
import type { Resolved } from "../model/resolved-resource";
import type { Run, Value } from "../model/values";

/** A resource's name, and which directive chose it. */
export interface Choice {
  readonly name: string;
  readonly from: string;
}

/**
 * Where one run of a job goes.
 * A Copy, a Migrate and a VirtualFull read from `pool` and write to `nextPool`.
 */
export interface RunTarget {
  readonly level: string | undefined;
  readonly pool: Choice | undefined;
  readonly storage: Choice | undefined;
  readonly nextPool: Choice | undefined;
  readonly nextStorage: Choice | undefined;
  readonly needsNextPool: boolean;
}

type RunKey = keyof Run["overrides"];

// VirtualFullBackupPool is missing because the director never applies it to a run.
const LEVEL_POOLS: Readonly<Record<string, readonly [onRun: RunKey, onJob: JobKey]>> = {
  Full: ["fullPool", "fullBackupPool"],
  Differential: ["differentialPool", "differentialBackupPool"],
  Incremental: ["incrementalPool", "incrementalBackupPool"],
};

const DEFAULT_LEVELS: Readonly<Record<string, string>> = {
  Backup: "Incremental",
  Verify: "Catalog",
  Copy: "Full",
  Migrate: "Full",
};

/** Of a list of storages, the director uses the first. */
function choice(value: Value | undefined, from: string): Choice | undefined {
  const name: unknown = Array.isArray(value) ? value[0] : value;
  return typeof name === "string" ? { name, from } : undefined;
}

/** The level at which a run starts. Other types of job have none. */
export function levelOf(job: Resolved<"Job">, overrides: Run["overrides"]): string | undefined {
  const fallback = DEFAULT_LEVELS[job.text("type") ?? ""];
  return fallback && String(overrides.level ?? job.text("level") ?? fallback);
}

/** Follows the director's order of precedence. */
export function runTarget(
  director: DirectorConfig,
  job: Resolved<"Job">,
  overrides: Run["overrides"] = {},
): RunTarget {
  const onRun = (key: RunKey) => choice(overrides[key], `the run's ${key}`);
  const onJob = (key: JobKey) => choice(job.get(key), `the job's ${key}`);
  const onPool = (pool: Choice | undefined, key: "storage" | "nextPool") =>
    choice(director.find("Pool", pool?.name)?.get(key), `the ${key} of pool ${pool?.name}`);
  const level = levelOf(job, overrides);
  const [runKey, jobKey] = LEVEL_POOLS[level ?? ""] ?? [];
  // A run's pool beats the job's level pools, unless the run has a level pool too, for whatever
  // level.
  const byLevel = !overrides.pool || Object.values(LEVEL_POOLS).some(([key]) => overrides[key]);
  const pool =
    (byLevel && runKey && jobKey ? (onRun(runKey) ?? onJob(jobKey)) : undefined) ??
    onRun("pool") ??
    onJob("pool");
  const storage =
    onPool(pool, "storage") ??
    onRun("storage") ??
    onJob("storage") ??
    onPool(onJob("pool"), "storage");
  const needsNextPool = isTransfer(job) || level === "VirtualFull";
  const nextPool = needsNextPool
    ? (onRun("nextPool") ?? onJob("nextPool") ?? onPool(pool, "nextPool"))
    : undefined;
  return {
    level,
    pool,
    storage,
    nextPool,
    nextStorage: onPool(nextPool, "storage"),
    needsNextPool,
  };
}
