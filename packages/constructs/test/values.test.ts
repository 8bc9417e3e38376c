import { describe, expect, it } from "vitest";
import {
  Client,
  Console,
  Counter,
  Director,
  Duration,
  Job,
  Pool,
  Profile,
  Size,
  Speed,
  Storage,
} from "../src";
import { body, codes, expectOnly, site, siteWith } from "./helpers";

describe("amounts", () => {
  it.each([
    ["maxRunTime", Duration.hours(6), 21_600, "MaxRunTime = 6 hours"],
    ["maxRunTime", "1h 30min", 5400, "MaxRunTime = 90 minutes"],
    ["maxRunTime", "1.1 hours", 3960, "MaxRunTime = 66 minutes"],
    ["maxRunTime", "2 hrs", 7200, "MaxRunTime = 2 hours"],
    ["maxRunTime", Duration.months(1).plus(Duration.days(1)), 2_678_400, "MaxRunTime = 31 days"],
    ["maxRunTime", 0, 0, "MaxRunTime = 0"],
    ["spoolSize", "50 GiB", 53_687_091_200, "SpoolSize = 50 g"],
    ["spoolSize", "50 g", 53_687_091_200, "SpoolSize = 50 g"],
    ["spoolSize", Size.gigabytes(50), 5e10, "SpoolSize = 50 gb"],
    ["spoolSize", Size.tebibytes(2), 2 ** 41, "SpoolSize = 2048 g"],
    ["spoolSize", 1001, 1001, "SpoolSize = 1001"],
    ["maximumBandwidth", "10 MB/s", 1e7, "MaximumBandwidth = 10 mb/s"],
    ["maximumBandwidth", "1 Gbit/s", 125e6, "MaximumBandwidth = 125 mb/s"],
    ["maximumBandwidth", "1 GiB/s", 2 ** 30, "MaximumBandwidth = 1024 m/s"],
    ["maximumBandwidth", Speed.megabitsPerSecond(100), 12.5e6, "MaximumBandwidth = 12500 kb/s"],
  ])("%s: %s", (key, value, amount, line) => {
    const app = siteWith(Job, { [key]: value });
    expect(app.resolve().jobs.x[key]).toBe(amount);
    expect(body(app, "job/x")).toContain(line);
  });

  it("offers both readings of an ambiguous unit", () => {
    expect(
      expectOnly(
        siteWith(Job, { maxRunTime: "30 m" }),
        "ambiguous-unit",
        '"30 minutes" or "30 months"',
      ).severity,
    ).toBe("error");
    expectOnly(
      siteWith(Job, { maximumBandwidth: "100 Mb/s" }),
      "ambiguous-unit",
      '"100 Mbit/s" or "100 MB/s"',
    );
    expect(() => Duration.parse("30m")).toThrow("30 minutes");
    expect(() => Size.parse("big")).toThrow(RangeError);
  });
});

it.each([
  [Job, { maxRunTime: Size.bytes(1) }, "invalid-value"],
  [Job, { maxRunTime: "1,5 days" }, "invalid-value"],
  [Job, { maxRunTime: "1 hour 30" }, "invalid-value"],
  [Job, { maxRunTime: "" }, "invalid-value"],
  [Job, { maxRunTime: Duration.seconds(0.5) }, "invalid-value"],
  [Job, { maxRunTime: Number.NaN }, "invalid-value"],
  [Job, { maxRunTime: "-1 day" }, "out-of-range"],
  [Job, { spoolSize: 1e30 }, "out-of-range"],
  [Job, { priority: 2 ** 32 }, "out-of-range"],
  [Job, { priority: -1 }, "out-of-range"],
  [Job, { priority: 1.5 }, "invalid-value"],
  [Job, { accurate: "maybe" }, "invalid-value"],
  [Job, { description: null }, "invalid-value"],
  [Job, { description: new Date(0) }, "invalid-value"],
  [Job, { description: "a\rb" }, "invalid-value"],
  [Job, { description: "a\0b" }, "invalid-value"],
  [Job, { description: "\ud800" }, "invalid-value"],
  [Job, { storage: ["S1", undefined] }, "invalid-value"],
  [Job, { type: "Verify", jobToVerify: "keep", verifyJob: "keep" }, "duplicate-directive"],
  [Pool, { maximumBlockSize: "4 GiB" }, "out-of-range"],
  [Pool, { labelFormat: "ü".repeat(64) }, "invalid-value"],
  [Client, { address: "h", password: "p", port: 70_000 }, "out-of-range"],
  [Client, { address: "", password: "p" }, "invalid-value"],
  [Counter, { minimum: -1 }, "out-of-range"],
  [Profile, { jobAcl: "my job" }, "invalid-value"],
  [
    Console,
    { password: "p", usePamAuthentication: true, jobAcl: "*all*" },
    "conflicting-directives",
  ],
  [Storage, { address: "h", password: "p", mediaType: "m", device: [] }, "missing-directive"],
])("refuses bad value %#", (Type, props, code) => {
  expect(codes(siteWith(Type, props))).toEqual([code]);
});

it("refuses an object that holds itself", () => {
  const script = { command: "x", runsWhen: "Before" };
  script.target = script;
  expect(codes(siteWith(Job, { runScript: script }))).toEqual(["invalid-value"]);
});

it("keeps the values that an object had when the construct was made", () => {
  const props = { priority: 1 };
  const app = site();
  new Job(app, "x", Object.assign(props, { jobDefs: "Base" }));
  props.priority = 2;
  expect(app.resolve().jobs.x.priority).toBe(1);
});

it("writes an NDMP client's protocol before its password, whatever the order given", () => {
  const app = siteWith(Client, { fdPassword: "[md5]clear", fdAddress: "nas", protocol: "NDMPV4" });
  expect(body(app, "client/x").slice(0, 3)).toEqual([
    "Protocol = NDMPV4",
    'Address = "nas"',
    'Password = "[md5]clear"',
  ]);
});

describe("strings that the director acts on", () => {
  it.each([..."~\\$[]*?`'<>\""])("refuses %s in a path until it is acknowledged", (char) => {
    expect(
      expectOnly(siteWith(Job, { type: "Restore", where: `/a${char}` }), "shell-expanded-path")
        .severity,
    ).toBe("error");
    expect(
      codes(
        siteWith(Job, { type: "Restore", where: `/a${char}`, acknowledge: "shell-expanded-path" }),
      ),
    ).toEqual([]);
  });

  it("takes a command for writeBootstrap, which the director does not expand", () => {
    expect(codes(siteWith(Job, { writeBootstrap: '|mail -s "%j" root' }))).toEqual([]);
  });
});

describe("listen addresses", () => {
  const director = (props) => {
    const app = site();
    app.node.findChild("dir").override(props);
    return app;
  };

  it("writes an address block", () => {
    const lines = body(
      director({
        addresses: [{ ipv6: { addr: "::1" } }, { ip: { addr: "127.0.0.1", port: 9111 } }],
      }),
      "director/dir",
    );
    expect(lines.slice(1, 10).join(" ")).toBe(
      "Addresses = { ipv6 = { addr = ::1 } ip = { addr = 127.0.0.1 port = 9111 } }",
    );
  });

  it("refuses what the director would", () => {
    expectOnly(director({ port: 9111, addresses: { ip: { port: 1 } } }), "conflicting-directives");
    expectOnly(director({ addresses: { ipv4: { addr: "::1" } } }), "invalid-value");
    expectOnly(director({ address: "a; }" }), "invalid-value");
    expectOnly(
      siteWith(Director, { password: "p", messages: "Standard" }),
      "incomplete-configuration",
    );
  });
});

describe("the escape hatch", () => {
  it("writes, and hands down, a directive that the catalog lacks", () => {
    const app = site();
    app.node.findChild("Base").override({
      extraDirectives: { Zeta: ['a"; }', 2], "New Timeout": Duration.minutes(1), Flag: true },
    });
    expect(body(app, "job/keep", { flatten: true }).slice(-4)).toEqual([
      "Flag = yes",
      "New Timeout = 60",
      'Zeta = "a\\"; }"',
      "Zeta = 2",
    ]);
  });

  it("is no way round the checks", () => {
    expectOnly(siteWith(Job, { extraDirectives: { Where: "$(x)" } }), "conflicting-directives");
    expectOnly(siteWith(Job, { extraDirectives: { "A = 1; B": 1 } }), "invalid-value");
  });
});
