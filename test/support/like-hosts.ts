/** A whole director with one job. */
export const DIRECTOR = `Director { Name = dir; Password = "console-pw"; QueryFile = "/q"; Messages = M }
Messages { Name = M; console = all }
Catalog { Name = C; DbName = bareos; DbUser = bareos }
Storage { Name = Disk; Address = sd; Password = "sd-pw"; Device = D1; MediaType = File }
Pool { Name = P; LabelFormat = "p-" }
JobDefs { Name = DefaultJob; Type = Backup; Storage = Disk; Messages = M; Level = Full; Pool = P }
Client { Name = own; Address = own; Password = "own-pw" }
FileSet { Name = Own; Include { File = /etc; }; }
Job { Name = own; JobDefs = DefaultJob; Client = own; FileSet = Own }
`;

/** A file for each of some like hosts, with its Client, its Job and its FileSet. */
export function fleetFiles(count) {
  const fileOf = (_, number) => [
    `hosts/host${number}.conf`,
    `# Managed by Puppet

Client {
  Name = host${number}-fd
  Address = host${number}.example.org
  Password = "same-password"
  Maximum Concurrent Jobs = ${number % 9 === 0 ? 4 : 2}
  Heartbeat Interval = 2 minutes
}
Job {
  Name = backup-host${number}
  JobDefs = DefaultJob
  Client = host${number}-fd
  FileSet = host${number}
  Priority = 11
  ${number === 5 ? "Enabled = no" : ""}
}
FileSet {
  Name = host${number}
  Include {
    Options { Signature = MD5; Compression = GZIP; OneFs = no; }
    File = /etc
    File = "/srv/\${\`${number * 7}"
  }
}
`,
  ];
  return Object.fromEntries(Array.from({ length: count }, fileOf));
}
