import { readSecret } from "@bareos-cdk/conf";
import { describe, expect, it } from "vitest";
import { App, BackedUpHost, Site } from "../src";
import { company, filesOf, MASTER, withHost } from "./company";

const derived = (label) =>
  readSecret({ from: "derived", master: { from: "text", text: MASTER }, label }).text;

describe("a Site", () => {
  it("derives each password with a label that never changes", () => {
    const files = filesOf(company({ backedUpHosts: { h: null }, webUiLogins: { admin: null } }));
    const labels = {
      "client/h": "h",
      "client/dir-fd": "dir-fd",
      "director/dir": "director~dir",
      "storage/Disk": "storage~backup",
      "console/admin": "console~admin",
    };
    for (const [path, label] of Object.entries(labels)) {
      expect(files[`bareos-dir.d/${path}.conf`]).toContain(`Password = "${derived(label)}"`);
    }
    expect(files["bareos-dir.d/client/h.conf"]).toContain('Address = "h.example.org"');
  });

  it("gives way to a host's own props", () => {
    const hostDefaults = {
      jobDefs: "Nightly",
      files: "/etc",
      encryption: true,
      job: { priority: 3 },
    };
    const { jobs, hosts } = withHost(
      { fileSet: "Catalog", encryption: false },
      { hostDefaults },
    ).resolve();
    expect(jobs["backup-h"]).toMatchObject({ fileSet: "Catalog", priority: 3 });
    expect(hosts.h.fd.clients.h.pkiEncryption).toBe(false);
  });

  it("keeps an undefined in a default's overrides", () => {
    const app = new App();
    const hostDefaults = { jobDefs: "J", fileDaemon: { messages: undefined } };
    new Site(app, "site", {
      director: "dir",
      address: "backup",
      domain: "org",
      masterSecret: MASTER,
      hostDefaults,
    });
    expect(new BackedUpHost(app, "h").fileDaemon.get("messages")).toBeUndefined();
  });

  it.each([
    [
      { hostDefaults: { jobDefs: "Nightly", files: "/a", password: "same" } },
      'unknown-directive "password": "same"',
    ],
    [
      { hostDefaults: { jobDefs: "Nightly", files: "/a", connection: "dmz" } },
      'invalid-value "connection": "dmz"',
    ],
    [{ hostDefaults: { jobDefs: [], files: "/a" } }, 'invalid-value "jobDefs": [],'],
    [{ masterSecret: [] }, 'invalid-value "masterSecret": [],'],
    [{ tls: { cert: "/a" } }, 'unknown-directive "cert": "/a"'],
  ])("reports %j once, however many hosts there are", (site, problem) => {
    expect(company({ backedUpHosts: { a: {}, b: {} } }, site).problems()).toEqual([problem]);
  });

  it("comes first, and only once", () => {
    const app = new App();
    const props = { director: "dir", address: "backup" };
    new BackedUpHost(app, "h");
    new Site(app, "late", props);
    new Site(app, "second", props);
    const messages = app.validate().map(({ message }) => message);
    expect(messages.filter((each) => each.startsWith("Site"))).toEqual([
      expect.stringContaining("Create it first"),
      expect.stringContaining("only one Site"),
    ]);
  });

  it("puts each machine's certificate on every end, those of plain resources too", () => {
    const clients = {
      plain: { address: "plain", password: "p", tlsKey: "/own.pem" },
      old: { address: "old", password: "p", tlsEnable: false },
    };
    const tls = { certificate: "/etc/bareos/{host}.pem" };
    const files = filesOf(withHost({ system: "windows" }, { tls }, { clients }));
    const ends = Object.entries(files).filter(([path]) =>
      /\/(director|client|storage)\/|bconsole/.test(path),
    );
    const certificates = ends.map(
      ([path, text]) => `${path.split("/")[1]} ${/TlsCertificate = "(.*)"/.exec(text)?.[1]}`,
    );
    expect([...new Set(certificates)]).toEqual([
      "client /etc/bareos/backup.pem",
      "client undefined",
      "director /etc/bareos/backup.pem",
      "storage /etc/bareos/backup.pem",
      "backup /etc/bareos/backup.pem",
      "h C:/ProgramData/Bareos/h.pem",
    ]);
    expect(files["bareos-dir.d/client/plain.conf"]).toContain('TlsKey = "/own.pem"');
    expect(files["bareos-dir.d/client/old.conf"]).not.toContain("TlsKey");
  });
});

describe("a host", () => {
  it("saves the whole machine only where it names nothing else", () => {
    const saved = (host) => withHost(host).resolve().fileSets.h;
    expect(saved({ exclude: "/srv" }).include[0]).toMatchObject({
      file: ["/"],
      options: [{ oneFs: false }],
    });
    expect(saved({ exclude: "/srv" }).exclude[0].file).toEqual(
      expect.arrayContaining(["/proc", "/srv"]),
    );
    expect(saved({ files: "/etc" })).not.toHaveProperty("exclude");
    expect(
      saved({ system: "windows", files: "D:/", exclude: "D:/Temp" }).include[0].options,
    ).toMatchObject([
      { exclude: true, ignoreCase: true, wild: ["D:/Temp"] },
      { signature: "XXH128" },
    ]);
  });

  it("calls the director's port, and catches up on the levels that it has missed", () => {
    const starterDirectors = { dir: { storage: "Disk", director: { port: 9201 } } };
    const app = company({
      starterDirectors,
      backedUpHosts: { h: { connection: "client", runOnConnect: "1 day" } },
    });
    expect(app.validate()).toEqual([]);
    const { jobs, hosts } = app.resolve();
    expect(hosts.h.fd.directors.dir).toMatchObject({ address: "backup", port: 9201 });
    expect(jobs["backup-h"]).toMatchObject({
      maxFullInterval: 36 * 86_400,
      maxDiffInterval: 8 * 86_400,
    });
  });

  it.each([
    [{ runOnConnect: "1 day" }, 'conflicting-directives "runOnConnect": "1 day"'],
    [{ fileSet: "Catalog", exclude: "/a" }, 'conflicting-directives "exclude": "/a"'],
    [{ jobs: { db: { file: "/a" } } }, 'unknown-directive "file": "/a"'],
    [{ jobs: { db: { files: "/a", job: { priority: "x" } } } }, 'invalid-value "priority": "x"'],
  ])("is refused with %j", (host, problem) => {
    expect(withHost(host).problems()).toEqual([problem]);
  });
});

describe("a pool", () => {
  it("in a library takes its tapes from scratch, and fills them", () => {
    const { pools } = company({
      offsiteCopies: { Copy: { from: "Nightly-Full", storage: "Lib" } },
      tapeLibraries: { Lib: { changer: "/dev/sg1", drives: "/dev/nst0" } },
    }).resolve();
    expect(pools.Copy.scratchPool).toBe("Lib-Scratch");
    expect(
      ["labelFormat", "volumeUseDuration", "maximumVolumeBytes"].filter((key) => pools.Copy[key]),
    ).toEqual([]);
  });
});

describe("a console", () => {
  it("has its denials first", () => {
    const { consoles } = company({
      webUiLogins: {
        admin: { allow: "prune", deny: "label" },
        viewer: { access: "readOnly", allow: "run", deny: "status" },
      },
    }).resolve();
    expect(consoles.admin.commandAcl.filter((entry) => !entry.startsWith("!"))).toEqual(["*all*"]);
    expect([consoles.admin.commandAcl[0], consoles.admin.commandAcl.at(-1)]).toEqual([
      "!label",
      "*all*",
    ]);
    expect(consoles.admin.commandAcl).not.toContain("!prune");
    expect([consoles.viewer.commandAcl[0], consoles.viewer.commandAcl.at(-1)]).toEqual([
      "!status",
      "run",
    ]);
    expect(consoles.admin.tlsEnable).toBe(false);
  });

  it("names a command that was probably meant", () => {
    const [{ message }] = company({ webUiLogins: { admin: { deny: "lable" } } }).validate();
    expect(message).toContain('such as "label"');
  });

  it("of an operator covers its hosts' jobs, also plain ones, and matches no other name", () => {
    const app = company(
      { backedUpHosts: { "a.b": {}, "a-b": {} }, operators: { help: { clients: "a.b" } } },
      {},
      {
        jobDefs: { Mine: { jobDefs: "Nightly", client: "a.b", fileSet: "Catalog" } },
        jobs: { "my job": { jobDefs: "Mine" } },
      },
    );
    expect(app.validate()).toEqual([]);
    expect(app.resolve().consoles.help).toMatchObject({
      clientAcl: ["a[.]b"],
      jobAcl: ["RestoreFiles", "backup-a[.]b", "my[[:blank:]]job"],
      fileSetAcl: ["Catalog", "a[.]b"],
    });
  });
});
