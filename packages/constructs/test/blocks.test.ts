import { describe, expect, it } from "vitest";
import { FileSet, Messages } from "../src";
import { body, codes, expectOnly, siteWith } from "./helpers";

describe("FileSet", () => {
  const text = (props) => body(siteWith(FileSet, props), "fileset/x").join(" ");

  it("keeps blocks, options and entries in the order written", () => {
    const include = {
      options: [
        { wild: "*.o", exclude: true },
        { size: ">1 KiB", verify: "pins1" },
      ],
      file: ["/z", { plugin: "p" }, "/a"],
    };
    expect(text({ exclude: { file: "/tmp" }, include })).toBe(
      'Exclude { File = "/tmp" } Include { Options { Wild = "*.o" Exclude = yes } Options { Verify = "pins1" Size = ">1024" } File = "/z" Plugin = "p" File = "/a" }',
    );
  });

  it("lets Include and Exclude alternate", () => {
    const blocks = [
      { include: { file: ["/a"] } },
      { exclude: { file: ["/b"] } },
      { include: { file: ["/c"] } },
    ];
    expect(text({ blocks })).toBe(
      'Include { File = "/a" } Exclude { File = "/b" } Include { File = "/c" }',
    );
    expect(siteWith(FileSet, { blocks }).resolve().fileSets.x.blocks).toEqual(blocks);
  });

  it.each([
    ["|ls", "fileset-runs-command"],
    ["\\|ls", "fileset-runs-command"],
    ["</list", "fileset-reads-list"],
    ["\\\\</list", "fileset-reads-list"],
  ])("refuses the entry %s until it is acknowledged", (entry, code) => {
    for (const props of [
      { include: { file: entry } },
      { include: { plugin: entry } },
      { include: { file: "/" }, exclude: { file: entry } },
    ]) {
      expect(expectOnly(siteWith(FileSet, props), code).severity).toBe("error");
      expect(codes(siteWith(FileSet, { ...props, acknowledge: [code] }))).toEqual([]);
    }
  });

  it.each([
    { regex: "(a" },
    { regex: "*.o" },
    { regex: "(?:a)" },
    { regex: "[z-a]" },
    { compression: "zstd" },
    { verify: "xyz" },
    { size: "5k-1k" },
  ])("refuses the option %j", (options) =>
    expect(codes(siteWith(FileSet, { include: { options, file: "/" } }))).toEqual([
      "invalid-value",
    ]),
  );

  it.each(["a)", "[]a]", "[[:digit:]-]{2,}$", "a**", "(a)\\1"])(
    "takes the regular expression %s",
    (regex) => {
      expect(
        codes(siteWith(FileSet, { include: { options: { regex, exclude: true }, file: "/" } })),
      ).toEqual([]);
    },
  );

  it("refuses options in an Exclude block", () => {
    expectOnly(
      siteWith(FileSet, { include: { file: "/" }, exclude: { options: {} } }),
      "unknown-directive",
    );
  });
});

describe("Messages", () => {
  it("writes commands before destinations", () => {
    const app = siteWith(Messages, {
      syslog: { to: "local0", types: "error" },
      mail: [
        { to: ["a@x", "b@x"], types: ["all", "!skipped"] },
        { to: "pager@x", types: "fatal", command: "page %r" },
      ],
      console: "all, !saved",
      mailCommand: "mail %r",
    });
    expect(body(app, "messages/x")).toEqual([
      'MailCommand = "mail %r"',
      'Syslog = "local0" = error',
      'Mail = "a@x", "b@x" = all, !skipped',
      'MailCommand = "page %r"',
      'Mail = "pager@x" = fatal',
      'MailCommand = "mail %r"',
      "Console = all, !saved",
    ]);
  });

  it.each([
    [{ console: "everything" }, "invalid-value"],
    [{ console: ["!saved", "all"] }, "directive-ignored"],
    [{ mail: { types: "all" } }, "missing-directive"],
    [{ mail: "all" }, "invalid-value"],
    [{ append: { to: ["/a", "/b"], types: "all" } }, "invalid-value"],
  ])("reports %j", (props, code) => {
    expectOnly(siteWith(Messages, props), code);
  });
});
