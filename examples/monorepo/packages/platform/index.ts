import {
  Catalog,
  Client,
  Director,
  Job,
  JobDefs,
  type JobProps,
  Messages,
  Pool,
  Schedule,
  Secret,
  Storage,
} from "bareos-cdk";
import { Construct } from "constructs";

const password = (name: string) => Secret.onHost(`/etc/bareos/secrets/${name}`);

/** The director, its storage, and the defaults that every team's jobs start from. */
export class BackupPlatform extends Construct {
  readonly defaults: JobDefs;

  constructor(scope: Construct, id: string) {
    super(scope, id);
    const messages = new Messages(this, "Standard", {
      console: "all",
      catalog: ["all", "!skipped"],
    });
    new Director(this, "bareos-dir", {
      password: password("director"),
      queryFile: "/usr/lib/bareos/scripts/query.sql",
      messages,
    });
    new Catalog(this, "MyCatalog", { dbName: "bareos", dbUser: "bareos" });
    this.defaults = new JobDefs(this, "Platform", {
      type: "Backup",
      messages,
      storage: new Storage(this, "File", {
        address: "storage.example.org",
        password: password("storage"),
        device: "FileStorage",
        mediaType: "File",
      }),
      pool: new Pool(this, "Default", {
        labelFormat: "Vol-",
        volumeRetention: "60 days",
        maximumVolumeBytes: "50 GiB",
      }),
      schedule: new Schedule(this, "Nightly", {
        run: [
          { level: "Full", weekdays: "sun", at: "22:00" },
          { level: "Incremental", weekdays: "mon-sat", at: "22:00" },
        ],
      }),
    });
  }

  /**
   * Adds a client and its job in the team's own scope, so that a diagnostic's path names the team.
   */
  addHost(scope: Construct, name: string, job: JobProps): Job {
    const client = new Client(scope, name, {
      address: `${name}.example.org`,
      password: password(name),
    });
    return new Job(scope, `backup-${name}`, { jobDefs: this.defaults, client, ...job });
  }
}
