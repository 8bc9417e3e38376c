import type { Connection } from "../machine/connection";
import type { Report } from "../report";
import type { DeployOptions } from "../types";

/** What each step on one machine works with. */
export interface StepContext {
  readonly connection: Connection;
  readonly options: DeployOptions;
  readonly report: Report;
}
