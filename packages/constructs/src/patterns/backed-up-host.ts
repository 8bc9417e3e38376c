import type { Source } from "@bareos-cdk/core";
import type { Construct } from "constructs";
import { Client, type ClientProps } from "../generated/dir/client";
import { FileSet } from "../generated/dir/file-set";
import { Job, type JobProps } from "../generated/dir/job";
import type * as fd from "../generated/fd/index";
import { Host } from "../host";
import type { OneOrMany, Overrides, Ref, Secret } from "../runtime";
import { CONTRIBUTE } from "../tree";
import { addFileDaemon } from "./parts";
import { Pattern } from "./pattern";
import { slotFor, slotsByOwner } from "./staggered-schedule";

export interface BackedUpHostProps {
  /** The director that may connect. */
  readonly director: Ref<"Director">;
  /** The host name or IP address at which the director reaches it. */
  readonly address: string;
  /** The password between the director and the file daemon. */
  readonly password: Secret | string;
  /** The job's defaults, such as a `Rotation`. */
  readonly jobDefs: Ref<"JobDefs">;
  /** Paths to back up, which get a FileSet named after the host. Each file system needs a path of its own. */
  readonly files?: OneOrMany<string>;
  /** The FileSet to back up, in place of `files`. Without either, that of the JobDefs. */
  readonly fileSet?: Ref<"FileSet">;
  /** A Schedule, or a `StaggeredSchedule` in which the host gets a slot. Without it, that of the JobDefs. */
  readonly schedule?: Ref<"Schedule">;
  /** The file daemon's port, on both sides. */
  readonly port?: number;
  /**
   * The machine's folder under `hosts/`.
   * @default the name
   */
  readonly host?: string;
  /** Replaces properties of the Client. */
  readonly client?: Overrides<ClientProps>;
  /** Replaces properties of the Job. */
  readonly job?: Overrides<JobProps>;
  /** Replaces properties of the file daemon. */
  readonly fileDaemon?: Overrides<fd.ClientProps>;
}

/** A Client, its Job, and its file daemon's side, with one secret. It stands for its Client. */
export class BackedUpHost extends Pattern<"Client"> {
  readonly client: Client;
  /** Named `backup-<name>`. */
  readonly job: Job;
  readonly host: Host;
  readonly fileDaemon: fd.Client;
  readonly #staggeredBy: string;

  constructor(scope: Construct, name: string, props: BackedUpHostProps) {
    super(scope, name, "Client", "BackedUpHost", props);
    const parameters = this._parameters;
    const client = new Client(this, name, {
      address: parameters.pass<string>("address"),
      password: parameters.pass<string>("password"),
      port: parameters.pass("port"),
    });
    this.client = parameters.own(client, "client");

    const files = parameters.raw("files");
    if (files && parameters.raw("fileSet"))
      parameters.report("conflicting-directives", "give files or fileSet, not both.", files.at);
    const ownFileSet =
      files &&
      parameters.own(
        new FileSet(this, name, {
          include: { options: { signature: "XXH128" }, file: parameters.pass("files") },
        }),
      );
    const job = new Job(this, `backup-${name}`, {
      jobDefs: parameters.pass("jobDefs"),
      client,
      fileSet: parameters.pass("fileSet", ownFileSet),
      schedule: parameters.pass("schedule"),
    });
    this.job = parameters.own(job, "job");
    this.#staggeredBy = parameters.raw("schedule")
      ? `Schedule ${parameters.nameIn("schedule")}`
      : `JobDefs ${parameters.nameIn("jobDefs")}`;

    this.host = new Host(this, parameters.text("host") ?? name);
    this.fileDaemon = addFileDaemon(
      this.host,
      name,
      parameters.reference("director", "Director"),
      "password",
      parameters,
    );
  }

  /** @internal The slot is looked up at synth, since a name may refer to a pattern that is made later. */
  override [CONTRIBUTE](): Source {
    const slots = slotsByOwner(this).get(this.#staggeredBy);
    if (slots) this.job._supply("schedule", slotFor(slots, this.name));
    return super[CONTRIBUTE]();
  }
}
