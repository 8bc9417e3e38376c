import type { DurationLike } from "./duration";

/**
 * What a job's backups must achieve. Synth fails if the configuration cannot.
 * Each part is inherited on its own; 0 or `false` cancels an inherited one.
 */
export interface Objective {
  /** The longest time between two backups. */
  readonly backupEvery?: DurationLike | undefined;
  /** Every backup can be restored whole, with all that it builds on, for at least this long. */
  readonly everyBackupFor?: DurationLike | undefined;
  /** Some backup at least this old can always be restored whole. */
  readonly reachesBack?: DurationLike | undefined;
  /** How many further pools always hold a whole copy. */
  readonly copies?: number | undefined;
  /** The file daemon encrypts the data. */
  readonly encrypted?: boolean | undefined;
}
