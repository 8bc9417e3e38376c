import { addresses } from "./addresses";
import { bootstrapPath } from "./bootstrap-path";
import type { Check } from "./check";
import { cloneJobs } from "./clone-jobs";
import { commands } from "./commands";
import { conflicts } from "./conflicts";
import { daemonMismatch } from "./daemon-mismatch";
import { alwaysIncremental } from "./design/always-incremental";
import { backupWithoutLevel } from "./design/backup-without-level";
import { fileSetOptionsUnused } from "./design/fileset-options-unused";
import { inertDirectives } from "./design/inert-directives";
import { missingNextPool } from "./design/missing-next-pool";
import { missingSelection } from "./design/missing-selection";
import { retentionGap } from "./design/retention-gap";
import { fileSetEmpty } from "./fileset-empty";
import { jobType } from "./job-type";
import { levelType } from "./level-type";
import { nextPoolCycle } from "./next-pool-cycle";
import { passwords } from "./passwords";
import { required } from "./required";
import { scriptNeverRuns } from "./script-never-runs";
import { wholeConfiguration } from "./whole-configuration";

/**
 * The checks, in order: what the daemons refuse, what they accept but ignore, and then the design
 * checks.
 */
export const CHECKS: readonly Check[] = [
  wholeConfiguration,
  required,
  jobType,
  conflicts,
  passwords,
  daemonMismatch,
  addresses,
  levelType,
  scriptNeverRuns,
  commands,
  bootstrapPath,
  cloneJobs,
  nextPoolCycle,
  fileSetEmpty,
  retentionGap,
  backupWithoutLevel,
  missingNextPool,
  missingSelection,
  alwaysIncremental,
  inertDirectives,
  fileSetOptionsUnused,
];
