// The workload: each host is one Client and one Job with a RunScript, over a two-level JobDefs
// chain.
// The three forms describe the same configuration.

type Value = string | readonly string[] | readonly Props[];
type Props = { readonly [key: string]: Value };
type Resource = readonly [type: string, section: string, name: string, props: Props];

const COMMON: readonly Resource[] = [
  [
    "Director",
    "directors",
    "dir",
    { password: "console-pw", queryFile: "/dev/null", messages: "Standard" },
  ],
  ["Catalog", "catalogs", "Cat", { dbName: "bareos", dbUser: "bareos" }],
  ["Messages", "messages", "Standard", { description: "Job reports" }],
  [
    "Storage",
    "storages",
    "File",
    { address: "sd.example.org", password: "sd-pw", device: "Disk", mediaType: "File" },
  ],
  ["Pool", "pools", "Full", { volumeRetention: "365 days", maximumVolumeBytes: "50 gb" }],
  ["Pool", "pools", "Incremental", { volumeRetention: "30 days" }],
  [
    "Schedule",
    "schedules",
    "Weekly",
    { run: ["Level=Full sun at 21:00", "Level=Incremental mon-sat at 21:00"] },
  ],
  ["FileSet", "fileSets", "Linux", { include: [{ file: ["/etc", "/srv"] }] }],
  [
    "JobDefs",
    "jobDefs",
    "Base",
    { type: "Backup", storage: "File", pool: "Incremental", messages: "Standard" },
  ],
  [
    "JobDefs",
    "jobDefs",
    "Server",
    { jobDefs: "Base", fileSet: "Linux", schedule: "Weekly", fullBackupPool: "Full" },
  ],
];

const host = (id: number | string): Resource[] => [
  ["Client", "clients", `host${id}`, { address: `host${id}.example.org`, password: `pw-${id}` }],
  [
    "Job",
    "jobs",
    `backup-host${id}`,
    {
      jobDefs: "Server",
      client: `host${id}`,
      maxRunTime: "6 hours",
      runScript: [{ command: "/usr/local/bin/quiesce %l", runsWhen: "Before" }],
    },
  ],
];

const json = JSON.stringify;
const all = (hosts: number): Resource[] => [
  ...COMMON,
  ...Array.from({ length: hosts }, (_, id) => host(id)).flat(),
];
const UNQUOTED = /^(run|type|volumeRetention|maximumVolumeBytes|maxRunTime)$/;

const confLines = (props: Props): string[] =>
  Object.entries(props).flatMap(([key, values]) =>
    [values]
      .flat()
      .flatMap((value) =>
        typeof value === "object"
          ? [`${key} {`, ...confLines(value).map((line) => `  ${line}`), "}"]
          : `${key} = ${UNQUOTED.test(key) ? value : json(value)}`,
      ),
  );

function yamlLines(hosts: number): string[] {
  const sections = new Map<string, string[]>();
  for (const [, section, name, props] of all(hosts)) {
    const lines = sections.get(section) ?? [`${section}:`];
    sections.set(section, lines);
    lines.push(
      `  ${name}:`,
      ...Object.entries(props).map(([key, value]) => `    ${key}: ${json(value)}`),
    );
  }
  return [...sections.values()].flat();
}

function typeScriptLines(hosts: number): string[] {
  const declare = ([type, , name, props]: Resource) =>
    `new bareos.${type}(app, ${json(name)}, ${json(props)});`;
  const templated = (line: string) =>
    line.replace(/"([^"]*)#([^"]*)"/g, (_, before, after) => `\`${before}\${i}${after}\``);
  return [
    'import * as bareos from "bareos-cdk";',
    "const app = new bareos.App();",
    ...COMMON.map(declare),
    `for (let i = 0; i < ${hosts}; i++) {`,
    ...host("#").map((resource) => `  ${templated(declare(resource))}`),
    "}",
    "app.synth();",
  ];
}

const WRITERS = {
  conf: (hosts: number) =>
    all(hosts).map(
      ([type, , name, props]) => `${type} {\n  ${confLines({ name, ...props }).join("\n  ")}\n}`,
    ),
  yaml: yamlLines,
  ts: typeScriptLines,
};

export const fleet = (form: keyof typeof WRITERS, hosts: number): string =>
  `${WRITERS[form](hosts).join("\n")}\n`;
