import { sectionOf } from "@bareos-cdk/core";
import {
  described,
  type JsonSchema,
  oneOrList,
  type Properties,
  record,
  ref,
  section,
  TEXT,
} from "./json";

export interface PatternParameter {
  readonly help: string;
  readonly schema: JsonSchema;
  readonly required?: boolean;
  /** It holds properties that replace those of one of the pattern's resources. */
  readonly overrides?: boolean;
}

export interface PatternSpec {
  readonly description: string;
  readonly parameters: Readonly<Record<string, PatternParameter>>;
}

const optional = (schema: JsonSchema, help: string): PatternParameter => ({ schema, help });
const required = (schema: JsonSchema, help: string): PatternParameter => ({
  schema,
  help,
  required: true,
});
const overrides = (type: string, what: string): PatternParameter => ({
  schema: ref(type),
  help: `Replaces properties of ${what}.`,
  overrides: true,
});

const [duration, size, password] = [ref("duration"), ref("size"), ref("password")];
const count = { type: "integer", minimum: 1 };
const director = required(ref("DirectorName"), "The director that may connect.");
const messages = optional(ref("MessagesName"), "Where the jobs report to; Standard unless given.");
const host = optional(TEXT, "The machine's folder under hosts/.");
const at = optional(TEXT, "The time of day to start at, such as 21:00.");
const volumeSize = optional(size, "The size at which a volume is closed; 50 GiB unless given.");

/** The parameters of each pattern, for YAML and for checking at run time. */
export const PATTERNS = {
  StarterDirector: {
    description:
      "A director with its catalog, messages, console, own file daemon, restore job and catalog backup.",
    parameters: {
      address: required(TEXT, "The host name or IP address of the director's machine."),
      password: required(password, "The password with which bconsole logs in."),
      clientPassword: required(
        password,
        "The password of the file daemon on the director's machine.",
      ),
      storage: required(ref("StorageName"), "Where the catalog backup goes."),
      mailTo: optional(oneOrList(TEXT), "Who gets mail about failed jobs."),
      host,
      director: overrides("Director", "the Director"),
      catalog: overrides("Catalog", "the Catalog"),
      messages: overrides("Messages", "the Standard messages"),
      client: overrides("Client", "the director's own Client"),
      fileDaemon: overrides("fd.Client", "the director's own file daemon"),
      restoreJob: overrides("Job", "the restore job"),
      catalogJob: overrides("Job", "the catalog backup"),
    },
  },
  DiskStorage: {
    description: "The director's Storage, and the storage daemon with the devices behind it.",
    parameters: {
      director,
      address: required(
        TEXT,
        "The host name or IP address at which clients reach the storage daemon.",
      ),
      password: required(password, "The password between the director and the storage daemon."),
      path: optional(
        TEXT,
        "The folder that holds the volumes; /var/lib/bareos/storage unless given.",
      ),
      devices: optional(count, "How many jobs can use it at once; 4 unless given."),
      mediaType: optional(TEXT, "The media type, on both sides; the name unless given."),
      port: optional(count, "The storage daemon's port."),
      host,
      storage: overrides("Storage", "the director's Storage"),
      storageDaemon: overrides("sd.Storage", "the storage daemon"),
      device: overrides("sd.Device", "each device"),
    },
  },
  BackedUpHost: {
    description: "A Client, its Job, and its file daemon's side, with one secret.",
    parameters: {
      director,
      address: required(TEXT, "The host name or IP address at which the director reaches it."),
      password: required(password, "The password between the director and the file daemon."),
      jobDefs: required(ref("JobDefsName"), "The job's defaults, such as a rotation."),
      files: optional(oneOrList(TEXT), "Paths to back up, which get a FileSet of their own."),
      fileSet: optional(ref("FileSetName"), "The FileSet to back up, in place of files."),
      schedule: optional(
        ref("ScheduleName"),
        "A Schedule, or a staggered schedule in which the host gets a slot.",
      ),
      port: optional(count, "The file daemon's port."),
      host,
      client: overrides("Client", "the Client"),
      job: overrides("Job", "the Job"),
      fileDaemon: overrides("fd.Client", "the file daemon"),
    },
  },
  Rotation: {
    description:
      "Monthly Fulls, weekly Differentials and daily Incrementals: three pools, a schedule and a JobDefs.",
    parameters: {
      storage: required(ref("StorageName"), "Where the backups go."),
      messages,
      at,
      window: optional(duration, "Spreads the start times of backed-up hosts over this long."),
      fullRetention: optional(duration, "How long Fulls are kept; 365 days unless given."),
      differentialRetention: optional(
        duration,
        "How long Differentials are kept; 90 days unless given.",
      ),
      incrementalRetention: optional(
        duration,
        "How long Incrementals are kept; 30 days unless given.",
      ),
      volumeSize,
      jobDefs: overrides("Job", "the JobDefs"),
      fullPool: overrides("Pool", "the pool of Fulls"),
      differentialPool: overrides("Pool", "the pool of Differentials"),
      incrementalPool: overrides("Pool", "the pool of Incrementals"),
    },
  },
  AlwaysIncremental: {
    description: "One Full and then only Incrementals, which a daily Consolidate job merges.",
    parameters: {
      storage: required(
        ref("StorageName"),
        "Where the backups go. Consolidation needs two devices.",
      ),
      client: required(
        ref("ClientName"),
        "Any client: Bareos demands one for the Consolidate job, and does not use it.",
      ),
      messages,
      at,
      consolidateAt: optional(TEXT, "The time of day to consolidate at; 09:00 unless given."),
      keep: optional(
        duration,
        "How long each day can be restored on its own; 14 days unless given.",
      ),
      volumeSize,
      jobDefs: overrides("Job", "the JobDefs"),
      consolidateJob: overrides("Job", "the Consolidate job"),
      incrementalPool: overrides("Pool", "the pool of Incrementals"),
      consolidatedPool: overrides("Pool", "the pool of consolidated backups"),
    },
  },
  OffsiteCopy: {
    description: "A daily copy, to another storage, of every job in a pool that has no copy yet.",
    parameters: {
      from: required(ref("PoolName"), "The pool to copy from. It must name its storage."),
      storage: required(ref("StorageName"), "Where the copies go."),
      retention: optional(duration, "How long the copies are kept; 365 days unless given."),
      messages,
      at,
      volumeSize,
      job: overrides("Job", "the Copy job"),
      pool: overrides("Pool", "the pool of copies"),
    },
  },
  StaggeredSchedule: {
    description:
      "The same runs at several start times. Each host keeps its slot when others come and go.",
    parameters: {
      run: required(oneOrList(ref("Run")), "The runs, with dates and overrides but no time."),
      at,
      window: required(duration, "How long after the first start the last one may be."),
      step: optional(duration, "The time between two starts; 15 minutes unless given."),
    },
  },
} as const satisfies Record<string, PatternSpec>;

export type PatternKind = keyof typeof PATTERNS;

const specs: [string, PatternSpec][] = Object.entries(PATTERNS);

export const patternSections = (): Properties =>
  Object.fromEntries(
    specs.map(([kind, { description }]) => [
      sectionOf(kind),
      described(description, section(ref(kind))),
    ]),
  );

export function patternDefinitions(): Properties {
  return Object.fromEntries(
    specs.map(([kind, { parameters }]) => {
      const entries = Object.entries(parameters);
      const properties = Object.fromEntries(
        entries.map(([key, { help, schema }]) => [key, described(help, schema)]),
      );
      return [
        kind,
        record(
          properties,
          entries.filter(([, parameter]) => parameter.required).map(([key]) => key),
        ),
      ];
    }),
  );
}
