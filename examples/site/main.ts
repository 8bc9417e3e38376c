// A small office: one director, disk storage, three servers and a nightly catalog backup.
// Passwords stay on the director's machine, so the output can be committed.
import {
  App,
  Catalog,
  Client,
  Console,
  Director,
  Duration,
  FileSet,
  Job,
  JobDefs,
  Messages,
  Pool,
  Profile,
  RunScript,
  Schedule,
  Secret,
  Size,
  Speed,
  Storage,
} from "bareos-cdk";

const app = new App();
const password = (name: string) => Secret.onHost(`/etc/bareos/secrets/${name}`);

const reports = new Messages(app, "Standard", {
  mailCommand: '/usr/bin/bsmtp -h localhost -f "Bareos <%r>" -s "%t %e of %c %l" %r',
  mailOnError: { to: "backup@example.org", types: ["all", "!skipped", "!saved", "!audit"] },
  append: { to: "/var/log/bareos/bareos.log", types: ["all", "!skipped", "!audit"] },
  console: ["all", "!skipped", "!saved", "!audit"],
  catalog: ["all", "!skipped", "!saved", "!audit"],
});

new Director(app, "bareos-dir", {
  password: password("director"),
  queryFile: "/usr/lib/bareos/scripts/query.sql",
  messages: reports,
  maximumConcurrentJobs: 10,
});
new Catalog(app, "MyCatalog", { dbName: "bareos", dbUser: "bareos" });

const readOnly = new Profile(app, "read-only", {
  commandAcl: ["status", "list", "llist", "messages"],
  jobAcl: "*all*",
  clientAcl: "*all*",
  catalogAcl: "*all*",
});
new Console(app, "monitoring", { password: password("monitoring"), profile: readOnly });

const disk = new Storage(app, "File", {
  address: "storage.example.org",
  password: password("storage"),
  device: "FileStorage",
  mediaType: "File",
  maximumConcurrentJobs: 10,
});

const pool = (name: string, volumeRetention: Duration, maximumVolumeBytes: Size) =>
  new Pool(app, name, {
    labelFormat: `${name}-`,
    volumeRetention,
    maximumVolumeBytes,
    volumeUseDuration: "23 hours",
  });
const full = pool("Full", Duration.days(365), Size.gibibytes(50));
const differential = pool("Differential", Duration.days(90), Size.gibibytes(10));
const incremental = pool("Incremental", Duration.days(30), Size.gibibytes(5));

const nightly = new Schedule(app, "Nightly", {
  run: [
    { level: "Full", weeksOfMonth: "1st", weekdays: "sat", at: "21:00" },
    { level: "Differential", weeksOfMonth: "2nd-5th", weekdays: "sat", at: "21:00" },
    "Level=Incremental mon-fri at 21:00",
  ],
});

const linux = new FileSet(app, "Linux", {
  include: {
    options: {
      signature: "XXH128",
      compression: "LZ4",
      oneFs: false,
      fsType: ["ext4", "xfs", "btrfs"],
    },
    file: "/",
    excludeDirContaining: ".nobackup",
  },
  exclude: { file: ["/proc", "/sys", "/tmp", "/var/tmp", "/var/lib/postgresql"] },
});

const base = new JobDefs(app, "Base", {
  messages: reports,
  storage: disk,
  pool: incremental,
  fileSet: linux,
});
const server = new JobDefs(app, "Server", {
  jobDefs: base,
  type: "Backup",
  level: "Incremental",
  schedule: nightly,
  fullBackupPool: full,
  differentialBackupPool: differential,
  accurate: true,
  maxRunTime: Duration.hours(8),
  writeBootstrap: "/var/lib/bareos/%n.bsr",
});

const client = (name: string) =>
  new Client(app, name, { address: `${name}.example.org`, password: password(name) });

const backupServer = client("backup");
new Job(app, "backup-backup", { jobDefs: server, client: backupServer });
new Job(app, "backup-web1", {
  jobDefs: server,
  client: client("web1"),
  maximumBandwidth: Speed.megabitsPerSecond(400),
});
new Job(app, "backup-db1", {
  jobDefs: server,
  client: client("db1"),
  runScript: [
    RunScript.before("/usr/local/bin/dump-databases %l"),
    RunScript.afterAny("/usr/local/bin/remove-dumps"),
  ],
});

new Job(app, "BackupCatalog", {
  jobDefs: server,
  client: backupServer,
  level: "Full",
  priority: 11,
  fileSet: new FileSet(app, "Catalog", {
    include: {
      options: { signature: "XXH128" },
      file: ["/var/lib/bareos/bareos.sql", "/etc/bareos"],
    },
  }),
  schedule: new Schedule(app, "AfterBackups", {
    run: { level: "Full", weekdays: "mon-sat", at: "21:10" },
  }),
  runBeforeJob: "/usr/lib/bareos/scripts/make_catalog_backup MyCatalog",
  runAfterJob: "/usr/lib/bareos/scripts/delete_catalog_backup MyCatalog",
});

new Job(app, "RestoreFiles", {
  jobDefs: base,
  type: "Restore",
  client: backupServer,
  where: "/tmp/bareos-restores",
});

app.synth();
