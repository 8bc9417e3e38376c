import type { Resolved } from "./resolved-resource";

export const isBackup = (job: Resolved<"Job">): boolean => job.text("type") === "Backup";

/** A Copy or a Migrate job. */
export const isTransfer = (job: Resolved<"Job">): boolean =>
  job.text("type") === "Copy" || job.text("type") === "Migrate";
