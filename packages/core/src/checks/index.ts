import type { Check } from "./check";
import { cloneJobs } from "./clone-jobs";
import { commands } from "./commands";
import { conflicts } from "./conflicts";
import { daemonMismatch } from "./daemon-mismatch";
import { fileSetEmpty } from "./fileset-empty";
import { jobType } from "./job-type";
import { levelType } from "./level-type";
import { nextPoolCycle } from "./next-pool-cycle";
import { passwords } from "./passwords";
import { required } from "./required";
import { scriptNeverRuns } from "./script-never-runs";
import { wholeConfiguration } from "./whole-configuration";

/** What the daemons refuse, and what they accept but do not do. */
export const CHECKS: readonly Check[] = [
  wholeConfiguration,
  required,
  jobType,
  conflicts,
  passwords,
  daemonMismatch,
  levelType,
  scriptNeverRuns,
  commands,
  cloneJobs,
  nextPoolCycle,
  fileSetEmpty,
];
