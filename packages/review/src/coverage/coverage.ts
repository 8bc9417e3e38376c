import { type Configuration, type Coverage, CoverageReader } from "@bareos-cdk/core";
import { lookUp } from "../job-lookup";

/** @param client Only this client, and the pools that hold its backups. */
export function coverageOf(configuration: Configuration, client?: string): Coverage {
  if (client !== undefined) lookUp(configuration, "Client", client);
  return new CoverageReader(configuration).ofSite(client);
}
