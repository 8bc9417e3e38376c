import { expect, it } from "vitest";
import { Job } from "../src";
import { body, expectOnly, site, siteWith } from "./helpers";

it.each([
  [23, "DirPort = 9111"],
  [24, "DirPort = 9111"],
  [25, "Port = 9111"],
])("writes the spelling that Bareos %i knows, for either name", (target, line) => {
  for (const key of ["port", "dirPort"]) {
    const app = site({ target });
    app.node.findChild("dir").override({ [key]: 9111 });
    expect(body(app, "director/dir")).toContain(line);
  }
});

it("knows when a directive was deprecated and removed", () => {
  const withBase = (target) => {
    const app = site({ target });
    new Job(app, "x", { jobDefs: "Base", base: "keep" });
    return app;
  };
  expectOnly(withBase(23), "deprecated-directive");
  expectOnly(withBase(24), "unavailable-directive", "removed in Bareos 24");
});

it.each([
  ["Incremental Max Wait Time", "Use incrementalMaxRuntime"],
  ["Differential Max Wait Time", "Use differentialMaxRuntime"],
  ["Full Max Wait Time", "Use fullMaxRuntime"],
  ["Plugin Options", "Use fdPluginOptions"],
  ["Write Part After Job", "removed in Bareos 21. Leave it out"],
])("says what to do about %s", (key, advice) => {
  expectOnly(siteWith(Job, { [key]: "1" }), "unavailable-directive", advice);
});

it("requires what only an older release requires", () => {
  const app = site({ target: 23 });
  app.node.findChild("dir").override({ queryFile: undefined });
  expectOnly(app, "missing-directive", "queryFile");
});
