import { describe, expect, it } from "vitest";
import {
  App,
  BackedUpHost,
  Host,
  Messages,
  OffsiteCopy,
  Rotation,
  Secret,
  StaggeredSchedule,
  Storage,
  sd,
} from "../src";
import { everyPattern } from "./pattern-samples";

// Taken from the first release. Sites depend on these, so they never change.
it("gives each host the start and the password that it has always had", () => {
  const { app } = everyPattern({ Nightly: { window: "2 hours" } });
  const late = new StaggeredSchedule(app, "Slots", {
    run: { level: "Full" },
    at: "23:30",
    window: "3 hours",
    step: "10 minutes",
  });
  const names = ["web2", "db1", "mail"];
  for (const name of names) {
    new BackedUpHost(app, name, {
      director: "dir",
      address: name,
      password: Secret.derived("a master secret for this test", name),
      jobDefs: "Nightly",
      files: "/",
    });
  }
  expect(names.map((name) => app.resolve().jobs[`backup-${name}`].schedule)).toEqual([
    "Nightly-2230",
    "Nightly",
    "Nightly-2115",
  ]);
  expect(names.map((name) => late.scheduleFor(name).name)).toEqual([
    "Slots-0150",
    "Slots-0010",
    "Slots-0020",
  ]);
  expect(app.synth({ write: false }).files["bareos-dir.d/client/db1.conf"]).toContain(
    "1TC6NZmF2rGe0P8DtlmsKHOWAS22_va4opG3sSeICH0",
  );
});

describe("a pattern's pool", () => {
  function limits(mediaType, props = {}, device = undefined) {
    const app = new App();
    Messages.fromName(app, "Standard");
    if (mediaType) {
      new Storage(app, "S", { address: "vault", password: "p", device: "D", mediaType });
    } else {
      Storage.fromName(app, "S");
    }
    if (device) new sd.Device(new Host(app, "vault"), "D", { mediaType, ...device });
    const { fullPool } = new Rotation(app, "R", { storage: "S", ...props });
    new OffsiteCopy(app, "Copy", {
      from: fullPool,
      storage: "S",
      tape: props.tape,
      volumeSize: props.volumeSize,
      pool: props.fullPool,
    });
    const [rotation, copy] = ["R-Full", "Copy"]
      .map((name) => app.resolve().pools[name])
      .map((pool) => [pool.maximumVolumeBytes, pool.volumeUseDuration]);
    expect(copy).toEqual(rotation);
    return copy;
  }
  const onDisk = [50 * 2 ** 30, 23 * 3600];
  const none = [undefined, undefined];

  it.each([
    [["File"], onDisk],
    [["Database"], onDisk],
    [[undefined], onDisk],
    [["LTO-8"], none],
    [["Big", {}, { archiveDevice: "/dev/nst0" }], none],
    [["Big", {}, { archiveDevice: "/x", deviceType: "Tape" }], none],
    [["LTO", {}, { archiveDevice: "/x", deviceType: "File" }], onDisk],
    [[undefined, { tape: true }], none],
    [["LTO", { tape: false }], onDisk],
    [
      ["LTO", { volumeSize: 1000, fullPool: { volumeUseDuration: 60 } }],
      [1000, 60],
    ],
  ])("has limits for disk only on disk: %j", (args, expected) => {
    expect(limits(...args)).toEqual(expected);
  });
});

describe("the starter director", () => {
  const daemonMessages = (app) => app.resolve().messages["StarterDirector-Daemon"];

  it("logs its own messages where Standard does, and sends all mail with the user's command", () => {
    const { app, patterns } = everyPattern({
      dir: { messages: { mailCommand: 'mail -r "<%r>" %r' } },
    });
    patterns.dir.messages.override({ append: { to: "/log", types: "all" }, catalog: undefined });
    expect(daemonMessages(app)).toMatchObject({
      append: [{ to: ["/log"] }],
      mailCommand: 'mail -r "<%r>" %r',
    });
    expect(daemonMessages(app)).not.toHaveProperty("catalog");
    expect(app.resolve().messages.Standard.operatorCommand).toBe('mail -r "<%r>" %r');
    expect(app.resolve().jobs.BackupCatalog.runScript.at(-1).command).toMatch(
      / mail -r "<a@example.org>" "a@example.org" "b@example.org"$/,
    );
  });

  it("keeps an address text in its commands", () => {
    const { app } = everyPattern({ dir: { mailTo: "o'b%c;$(x)@example.org" } });
    expect(app.resolve().jobs.BackupCatalog.runScript.at(-1).command).toMatch(
      / "o'b%%c;\$\(x\)@example.org"$/,
    );
    expect(app.validate()).toEqual([]);
  });

  it.each(["Daemon", "StarterDirector-Daemon"])(
    "does not collide with the user's Messages %s",
    (name) => {
      const { app } = everyPattern();
      new Messages(app, name, { description: "mine" });
      expect(app.resolve().messages[name].description).toBe("mine");
    },
  );

  it("gets the rotations' bootstrap files in its working directory", () => {
    const { app } = everyPattern({ dir: { director: { workingDirectory: "/work" } } });
    expect(app.resolve().jobs["backup-web1"].writeBootstrap).toBe("/work/%n.bsr");
  });
});

it("leaves a copy's selection to the user who overrides it", () => {
  const { app } = everyPattern({ Offsite: { job: { selectionType: "PoolUncopiedJobs" } } });
  expect(app.resolve().jobs.Offsite).not.toHaveProperty("selectionPattern");
});
