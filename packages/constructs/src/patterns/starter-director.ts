import type { Construct } from "constructs";
import * as bconsole from "../generated/bconsole/index";
import {
  Catalog,
  type CatalogProps,
  Client,
  type ClientProps,
  Director,
  type DirectorProps,
  FileSet,
  type FileSetProps,
  Job,
  type JobProps,
  Messages,
  type MessagesProps,
  Pool,
  type PoolProps,
  Schedule,
  type ScheduleProps,
} from "../generated/dir/index";
import type * as fd from "../generated/fd/index";
import { Host } from "../host";
import { Pattern } from "../pattern/pattern";
import type { OneOrMany, Overrides, Ref, Secret } from "../runtime";
import { addFileDaemon, type FileDaemonOverrides } from "./shared/daemons";
import { STANDARD_MESSAGES } from "./shared/messages";
import { volumeSettings } from "./shared/volumes";

export interface StarterDirectorProps extends FileDaemonOverrides {
  /** The host name or IP address of the director's machine. */
  readonly address: string;
  /** The password with which bconsole logs in. */
  readonly password: Secret | string;
  /** The password of the file daemon on the director's machine, which backs up the catalog. */
  readonly clientPassword: Secret | string;
  /**
   * Where the catalog backup goes.
   * @alsoList
   */
  readonly storage: Ref<"Storage">;
  /** Who gets mail about failed jobs, through `bsmtp` and the local mail server. */
  readonly mailTo?: OneOrMany<string>;
  /**
   * The machine's folder under `hosts/`.
   * @default the address
   */
  readonly host?: string;
  /** Replaces properties of the Director. */
  readonly director?: Overrides<DirectorProps>;
  /** Replaces properties of the Catalog. */
  readonly catalog?: Overrides<CatalogProps>;
  /** Replaces properties of the `Standard` messages. */
  readonly messages?: Overrides<MessagesProps>;
  /** Replaces properties of the director's own Client. */
  readonly client?: Overrides<ClientProps>;
  /** Replaces properties of bconsole's Director. */
  readonly consoleDirector?: Overrides<bconsole.DirectorProps>;
  /** Replaces properties of the restore job. */
  readonly restoreJob?: Overrides<JobProps>;
  /** Replaces properties of the catalog backup. */
  readonly catalogJob?: Overrides<JobProps>;
  /** Replaces properties of the catalog backup's FileSet. */
  readonly catalogFileSet?: Overrides<FileSetProps>;
  /** Replaces properties of the catalog backup's Pool. */
  readonly catalogPool?: Overrides<PoolProps>;
  /** Replaces properties of the catalog backup's Schedule. */
  readonly catalogSchedule?: Overrides<ScheduleProps>;
}

// Where Bareos's own packages put things.
const SCRIPTS = "/usr/lib/bareos/scripts";
const WORKING = "/var/lib/bareos";

const REPORTED = ["all", "!skipped", "!saved", "!audit"] as const;

/**
 * A director with its catalog, messages, console, own file daemon, restore job and catalog backup.
 */
export class StarterDirector extends Pattern<"Director"> {
  /** The director itself. */
  readonly director: Director;
  /** Named `MyCatalog`. */
  readonly catalog: Catalog;
  /** Named `Standard`. */
  readonly messages: Messages;
  /** The director's own machine, named `<name>-fd`. */
  readonly client: Client;
  /** Named `RestoreFiles`. */
  readonly restoreJob: Job;
  /** Named `BackupCatalog`. It runs each morning, and waits for the other jobs. */
  readonly catalogJob: Job;
  /** Named `Catalog`. It holds the catalog's dump and `/etc/bareos`. */
  readonly catalogFileSet: FileSet;
  /** Named `Catalog`. It keeps its volumes for 30 days. */
  readonly catalogPool: Pool;
  /** Named `Catalog`. It runs daily at 06:00. */
  readonly catalogSchedule: Schedule;
  /** The director's machine. */
  readonly host: Host;
  /** The file daemon on the director's machine. */
  readonly fileDaemon: fd.Client;
  /** Lets the director in to that file daemon. */
  readonly fileDaemonDirector: fd.Director;
  /** Sends that file daemon's messages to the director. */
  readonly fileDaemonMessages: fd.Messages;
  /** Tells bconsole how to reach the director. */
  readonly consoleDirector: bconsole.Director;

  constructor(scope: Construct, name: string, props: StarterDirectorProps) {
    super(scope, name, "Director", props, "StarterDirector");
    props = this._checkProps(props);
    const { address, password, clientPassword } = props;

    this.messages = new Messages(this, STANDARD_MESSAGES, {
      ...(props.mailTo !== undefined && {
        mailCommand: '/usr/bin/bsmtp -h localhost -f "Bareos <%r>" -s "%t %e of %c %l" %r',
        mailOnError: { to: props.mailTo, types: REPORTED },
      }),
      append: { to: "/var/log/bareos/bareos.log", types: REPORTED },
      console: REPORTED,
      catalog: REPORTED,
    });
    this.addPart(this.messages, props.messages);

    this.director = new Director(this, name, {
      password,
      messages: this.messages,
      queryFile: `${SCRIPTS}/query.sql`,
      maximumConcurrentJobs: 10,
    });
    this.addPart(this.director, props.director);

    this.catalog = new Catalog(this, "MyCatalog", { dbName: "bareos", dbUser: "bareos" });
    this.addPart(this.catalog, props.catalog);

    this.client = new Client(this, `${name}-fd`, {
      address,
      password: clientPassword,
      catalog: this.catalog,
    });
    this.addPart(this.client, props.client);

    this.host = new Host(this, props.host ?? address);
    const connection = { name: this.client.name, director: name, password: clientPassword };
    const { daemon, director, messages } = addFileDaemon(this, this.host, connection, props);
    this.fileDaemon = daemon;
    this.fileDaemonDirector = director;
    this.fileDaemonMessages = messages;

    this.consoleDirector = new bconsole.Director(this.host, name, {
      address,
      password,
      port: this.director.get("port"),
    });
    this.addPart(this.consoleDirector, props.consoleDirector);

    const dump = `${WORKING}/${this.catalog.get("dbName") ?? "bareos"}.sql`;
    this.catalogFileSet = new FileSet(this, "Catalog", {
      include: { options: { signature: "XXH128" }, file: [dump, "/etc/bareos"] },
    });
    this.addPart(this.catalogFileSet, props.catalogFileSet);

    this.catalogPool = new Pool(this, "Catalog", {
      ...volumeSettings("Catalog", props),
      volumeRetention: "30 days",
    });
    this.addPart(this.catalogPool, props.catalogPool);

    const common = {
      client: this.client,
      messages: this.messages,
      fileSet: this.catalogFileSet,
      pool: this.catalogPool,
    };
    this.restoreJob = new Job(this, "RestoreFiles", {
      ...common,
      type: "Restore",
      where: "/tmp/bareos-restores",
    });
    this.addPart(this.restoreJob, props.restoreJob);

    this.catalogSchedule = new Schedule(this, "Catalog", { run: { level: "Full", at: "06:00" } });
    this.addPart(this.catalogSchedule, props.catalogSchedule);

    this.catalogJob = new Job(this, "BackupCatalog", {
      ...common,
      type: "Backup",
      level: "Full",
      schedule: this.catalogSchedule,
      priority: 20,
      runBeforeJob: `${SCRIPTS}/make_catalog_backup ${this.catalog.name}`,
      runAfterJob: `${SCRIPTS}/delete_catalog_backup ${this.catalog.name}`,
      writeBootstrap: `${WORKING}/%n.bsr`,
    });
    this.addPart(this.catalogJob, props.catalogJob);
  }
}
