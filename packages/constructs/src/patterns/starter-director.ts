import { textOf } from "@bareos-cdk/core";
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
  Job,
  type JobProps,
  Messages,
  type MessagesProps,
  Pool,
  Schedule,
} from "../generated/dir/index";
import type * as fd from "../generated/fd/index";
import { Host } from "../host";
import type { OneOrMany, Overrides, Ref, Secret } from "../runtime";
import { forward } from "./parameters";
import { addFileDaemon, poolBasics } from "./parts";
import { Pattern } from "./pattern";

export interface StarterDirectorProps {
  /** The host name or IP address of the director's machine. */
  readonly address: string;
  /** The password with which bconsole logs in. */
  readonly password: Secret | string;
  /** The password of the file daemon on the director's machine, which backs up the catalog. */
  readonly clientPassword: Secret | string;
  /** Where the catalog backup goes. */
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
  /** Replaces properties of the director's own file daemon. */
  readonly fileDaemon?: Overrides<fd.ClientProps>;
  /** Replaces properties of the restore job. */
  readonly restoreJob?: Overrides<JobProps>;
  /** Replaces properties of the catalog backup. */
  readonly catalogJob?: Overrides<JobProps>;
}

// Where Bareos's own packages put things.
const SCRIPTS = "/usr/lib/bareos/scripts";
const WORKING = "/var/lib/bareos";
const REPORTED = ["all", "!skipped", "!saved", "!audit"] as const;

/** A director with its catalog, messages, console, own file daemon, restore job and catalog backup. It stands for the Director. */
export class StarterDirector extends Pattern<"Director"> {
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
  readonly host: Host;
  readonly fileDaemon: fd.Client;

  constructor(scope: Construct, name: string, props: StarterDirectorProps) {
    super(scope, name, "Director", "StarterDirector", props);
    const parameters = this._parameters;
    const [address, password] = [
      parameters.pass<string>("address"),
      parameters.pass<string>("password"),
    ];
    const messages = new Messages(this, "Standard", {
      ...(parameters.raw("mailTo") && {
        mailCommand: '/usr/bin/bsmtp -h localhost -f "Bareos <%r>" -s "%t %e of %c %l" %r',
        mailOnError: { to: parameters.pass<string>("mailTo"), types: REPORTED },
      }),
      append: { to: "/var/log/bareos/bareos.log", types: REPORTED },
      console: REPORTED,
      catalog: REPORTED,
    });
    this.messages = parameters.own(messages, "messages");
    this.director = parameters.own(
      new Director(this, name, {
        password,
        messages,
        queryFile: `${SCRIPTS}/query.sql`,
        maximumConcurrentJobs: 10,
      }),
      "director",
    );
    this.catalog = parameters.own(
      new Catalog(this, "MyCatalog", { dbName: "bareos", dbUser: "bareos" }),
      "catalog",
    );
    this.client = parameters.own(
      new Client(this, `${name}-fd`, {
        address,
        password: parameters.pass<string>("clientPassword"),
        catalog: this.catalog,
      }),
      "client",
    );

    this.host = new Host(this, parameters.text("host") ?? parameters.nameIn("address") ?? name);
    this.fileDaemon = addFileDaemon(
      this.host,
      this.client.name,
      name,
      "clientPassword",
      parameters,
    );
    const port = parameters.overridden("director", "port");
    parameters.own(
      new bconsole.Director(this.host, name, { address, password, port: port && forward(port) }),
    );

    const dump = `${WORKING}/${textOf(parameters.overridden("catalog", "dbName")) ?? "bareos"}.sql`;
    const common = {
      client: this.client,
      messages,
      fileSet: parameters.own(
        new FileSet(this, "Catalog", {
          include: { options: { signature: "XXH128" }, file: [dump, "/etc/bareos"] },
        }),
      ),
      pool: parameters.own(
        new Pool(this, "Catalog", {
          ...poolBasics("Catalog", parameters),
          volumeRetention: "30 days",
        }),
      ),
    };
    this.restoreJob = parameters.own(
      new Job(this, "RestoreFiles", { ...common, type: "Restore", where: "/tmp/bareos-restores" }),
      "restoreJob",
    );
    const catalogJob = new Job(this, "BackupCatalog", {
      ...common,
      type: "Backup",
      level: "Full",
      schedule: parameters.own(
        new Schedule(this, "Catalog", { run: { level: "Full", at: "06:00" } }),
      ),
      priority: 20,
      runBeforeJob: `${SCRIPTS}/make_catalog_backup ${this.catalog.name}`,
      runAfterJob: `${SCRIPTS}/delete_catalog_backup ${this.catalog.name}`,
      writeBootstrap: `${WORKING}/%n.bsr`,
    });
    this.catalogJob = parameters.own(catalogJob, "catalogJob");
  }
}
