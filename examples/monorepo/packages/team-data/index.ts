import type { BackupPlatform } from "@example/platform";
import { Duration, FileSet, JobDefs, RunScript } from "bareos-cdk";
import { Construct } from "constructs";

export class DataBackups extends Construct {
  constructor(scope: Construct, id: string, platform: BackupPlatform) {
    super(scope, id);
    const jobDefs = new JobDefs(this, "Postgres", {
      jobDefs: platform.defaults,
      fileSet: new FileSet(this, "Dumps", {
        include: { options: { signature: "XXH128" }, file: "/var/backups/postgres" },
      }),
      runScript: RunScript.before("/usr/local/bin/dump-databases"),
    });
    platform.addHost(this, "db1", { jobDefs, maxRunTime: Duration.hours(4) });
    platform.addHost(this, "db2", {
      jobDefs,
      runScript: RunScript.before("/usr/local/bin/pause-replication"),
    });
  }
}
