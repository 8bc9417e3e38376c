import type { DirectorConfig } from "./model/configuration";
import type { Resolved } from "./model/resolved-resource";

/** The retentions of records in the catalog database. Pools and clients both have them. */
export const CATALOG_RETENTIONS = ["jobRetention", "fileRetention"] as const;

export type CatalogRetentionKey = (typeof CATALOG_RETENTIONS)[number];

/** How long something is kept, and the directive that says so. */
export interface Retention {
  readonly seconds: number;
  readonly from: string;
}

/**
 * The resource whose job or file retention applies: the pool, or the client if the pool's is 0.
 * A pool that is managed elsewhere may have one, so the client's cannot be relied on.
 */
export function retentionHolder(
  key: CatalogRetentionKey,
  pool: Resolved<"Pool"> | undefined,
  client: Resolved<"Client"> | undefined,
): Resolved<"Pool" | "Client"> | undefined {
  return pool && (pool.partial || pool.number(key) > 0) ? pool : client;
}

/** The job or file retention that applies, if one is known. */
export function catalogRetention(
  key: CatalogRetentionKey,
  pool: Resolved<"Pool"> | undefined,
  client: Resolved<"Client"> | undefined,
): Retention | undefined {
  const holder = retentionHolder(key, pool, client);
  if (!holder?.knows(key) || holder.number(key) === 0) return undefined;
  return { seconds: holder.number(key), from: `${key} of ${holder.label}` };
}

/** Whether a console command prunes a pool's volumes. Without a pool, `all` reaches every one. */
function prunesVolumesOf(command: string, pool: string): boolean {
  if (!/^\s*prune\s.*\bvolume\b/i.test(command)) return false;
  const [, inQuotes, bare] = /\bpool=(?:"([^"]*)"|(\S+))/i.exec(command) ?? [];
  const named = inQuotes ?? bare;
  return named === undefined ? /\ball\b/i.test(command) : named === pool || named.includes("%");
}

const consoleCommands = new WeakMap<DirectorConfig, readonly string[]>();

function consoleCommandsOf(director: DirectorConfig): readonly string[] {
  let commands = consoleCommands.get(director);
  if (!commands) {
    const scripts = director
      .defined("Job")
      .flatMap((job) => job.scripts.filter(({ kind }) => kind === "console"));
    commands = [...new Set(scripts.map(({ text }) => text))];
    consoleCommands.set(director, commands);
  }
  return commands;
}

/**
 * A pool's volume retention, if it is known and something enforces it.
 * `prune volume` ignores `autoPrune`.
 */
export function volumeRetention(
  director: DirectorConfig,
  pool: Resolved<"Pool"> | undefined,
): Retention | undefined {
  if (!pool?.knows("volumeRetention")) return undefined;
  const isPruned =
    pool.flag("autoPrune") ||
    consoleCommandsOf(director).some((command) => prunesVolumesOf(command, pool.name));
  if (!isPruned) return undefined;
  return { seconds: pool.number("volumeRetention"), from: `volumeRetention of ${pool.label}` };
}
