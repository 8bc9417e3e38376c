import { expect, it } from "vitest";
import { Job, RunScript } from "../src";
import { body, codes, expectOnly, siteWith } from "./helpers";

const summary = (props) =>
  siteWith(Job, props)
    .resolve()
    .jobs.x.runScript.map((script) =>
      Object.entries(script)
        .flatMap(([key, value]) => (value === true ? key : value || []))
        .join(" "),
    );

it("reads the five shortcuts as the director does, in the order written", () => {
  expect(
    summary({
      runAfterFailedJob: "a",
      clientRunAfterJob: "b",
      runAfterJob: "c",
      clientRunBeforeJob: "d",
      runBeforeJob: "e",
    }),
  ).toEqual([
    "a After runsOnFailure",
    "b After runsOnClient runsOnSuccess",
    "c After runsOnSuccess",
    "d Before runsOnClient runsOnSuccess failJobOnError",
    "e Before runsOnSuccess failJobOnError",
  ]);
});

it("has helpers for the usual scripts", () => {
  const runScript = [
    RunScript.before("a", { runsOnClient: false }),
    RunScript.afterFailure("b"),
    RunScript.afterAny("c", { abortJobOnError: false }),
    RunScript.console("d", "After"),
  ];
  expect(summary({ runScript })).toEqual([
    "a Before runsOnSuccess failJobOnError",
    "b After runsOnClient runsOnFailure failJobOnError",
    "c After runsOnClient runsOnSuccess runsOnFailure",
    "d After runsOnSuccess failJobOnError",
  ]);
});

it("writes several commands in one block, and console commands in another", () => {
  const app = siteWith(Job, {
    runScript: { command: ["a", "b"], console: "c", runsWhen: "Always", target: "c1" },
  });
  expect(body(app, "job/x").slice(1).join(" ")).toBe(
    'RunScript { Command = "a" Command = "b" RunsWhen = Always Target = "c1" } RunScript { Console = "c" RunsWhen = Always }',
  );
});

it.each([
  [{ runScript: { command: "x" } }, "script-never-runs"],
  [{ runScript: { runsWhen: "Before" } }, "script-never-runs"],
  [{ runScript: RunScript.before("x", { runsOnSuccess: false }) }, "script-never-runs"],
  [{ type: "Admin", runScript: RunScript.before("x") }, "script-never-runs"],
  [{ runScript: { command: "x", runsWhen: "Never" } }, "invalid-value"],
  [
    { runScript: RunScript.before("x", { target: "c1", runsOnClient: false }) },
    "conflicting-directives",
  ],
  [{ runBeforeJob: "dump > /tmp/x" }, "script-needs-shell"],
  [{ runBeforeJob: "a && b" }, "script-needs-shell"],
  [{ runBeforeJob: "date +%Y" }, "unknown-percent-code"],
])("reports %j", (props, code) => {
  expectOnly(siteWith(Job, props), code);
});

it.each(["sh -c 'a | b'", 'sh -c "a > b"', "curl http://h/?a=1&b=2", "date +%%Y %l"])(
  "is quiet about %s",
  (runBeforeJob) => {
    expect(codes(siteWith(Job, { runBeforeJob }))).toEqual([]);
  },
);
