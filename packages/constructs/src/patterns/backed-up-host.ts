import type { Source } from "@bareos-cdk/core";
import type { Construct } from "constructs";
import {
  Client,
  type ClientProps,
  FileSet,
  type FileSetProps,
  Job,
  type JobProps,
} from "../generated/dir/index";
import type * as fd from "../generated/fd/index";
import { Host } from "../host";
import { Pattern } from "../pattern/pattern";
import type { OneOrMany, Overrides, Ref, Secret } from "../runtime";
import { CONTRIBUTE } from "../tree";
import { nameOf } from "../values/types";
import { addFileDaemon, type FileDaemonOverrides } from "./shared/daemons";
import type { ObjectiveProps } from "./shared/objective";
import { slotFor, slotsByOwner } from "./shared/slots";

export interface BackedUpHostProps extends FileDaemonOverrides, ObjectiveProps {
  /** The director that may connect. */
  readonly director: Ref<"Director">;
  /** The host name or IP address at which the director reaches it. */
  readonly address: string;
  /** The password between the director and the file daemon. */
  readonly password: Secret | string;
  /** The job's defaults, such as a `Rotation`. */
  readonly jobDefs: Ref<"JobDefs">;
  /**
   * Paths to back up, which get a FileSet named after the host.
   * Each file system needs a path of its own.
   */
  readonly files?: OneOrMany<string>;
  /** The FileSet to back up, in place of `files`. Without either, that of the JobDefs. */
  readonly fileSet?: Ref<"FileSet">;
  /**
   * A Schedule, or a `StaggeredSchedule` in which the host gets a slot.
   * Without it, that of the JobDefs.
   */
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
  /** Replaces properties of the FileSet that `files` makes. */
  readonly ownFileSet?: Overrides<FileSetProps>;
}

/** A Client, its Job, and its file daemon's side, with one secret. */
export class BackedUpHost extends Pattern<"Client"> {
  /** The director's side of the connection. */
  readonly client: Client;
  /** Named `backup-<name>`. */
  readonly job: Job;
  /** The FileSet that `files` makes, if it is given. */
  readonly ownFileSet: FileSet | undefined;
  /** The machine. */
  readonly host: Host;
  /** The file daemon. */
  readonly fileDaemon: fd.Client;
  /** Lets the director in. */
  readonly fileDaemonDirector: fd.Director;
  /** Sends the file daemon's messages to the director. */
  readonly fileDaemonMessages: fd.Messages;
  readonly #slotOwner: string;

  constructor(scope: Construct, name: string, props: BackedUpHostProps) {
    super(scope, name, "Client", props, "BackedUpHost");
    props = this._checkProps(props);
    const { address, password, port } = props;

    this.client = this.addPart(new Client(this, name, { address, password, port }), props.client);

    if (props.files !== undefined) {
      this.ownFileSet = new FileSet(this, name, {
        include: { options: { signature: "XXH128" }, file: props.files },
      });
      this.addPart(this.ownFileSet, props.ownFileSet);
      if (props.fileSet !== undefined) {
        this._report("conflicting-directives", "give files or fileSet, not both.", "files");
      }
    } else if (props.ownFileSet) {
      this._report(
        "conflicting-directives",
        "ownFileSet needs files, which makes that FileSet.",
        "ownFileSet",
      );
    }

    this.job = new Job(this, `backup-${name}`, {
      jobDefs: props.jobDefs,
      client: this.client,
      fileSet: props.fileSet ?? this.ownFileSet,
      schedule: props.schedule,
      objective: props.objective,
    });
    this.addPart(this.job, props.job);
    this.#slotOwner = props.schedule
      ? `Schedule ${nameOf(props.schedule)}`
      : `JobDefs ${nameOf(props.jobDefs)}`;

    this.host = new Host(this, props.host ?? name);
    const connection = { name, director: nameOf(props.director), password, port };
    const { daemon, director, messages } = addFileDaemon(this, this.host, connection, props);
    this.fileDaemon = daemon;
    this.fileDaemonDirector = director;
    this.fileDaemonMessages = messages;
  }

  /**
   * The slot is looked up at synth, since a name may refer to a pattern that is made later.
   * @internal
   */
  override [CONTRIBUTE](): Source {
    const slots = slotsByOwner(this).get(this.#slotOwner);
    if (slots) this.job._supply("schedule", slotFor(slots, this.name));
    return super[CONTRIBUTE]();
  }
}
