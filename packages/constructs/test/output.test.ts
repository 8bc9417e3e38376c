import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, it } from "vitest";
import { Job, Pool, Schedule } from "../src";
import { scratch, site, siteWith } from "./helpers";

let outdir = "";
const at = (path) => join(outdir, "bareos-dir.d", path);
beforeEach(() => {
  outdir = join(scratch(), "out");
});

it("writes nothing for an input with errors", () => {
  expect(() => siteWith(Job, { pool: "Nope" }).synth({ outdir })).toThrow("unknown-reference");
  expect(existsSync(outdir)).toBe(false);
});

it("touches only what changed, and removes only what it wrote", () => {
  siteWith(Schedule, { run: "sun at 1:00" }).synth({ outdir });
  writeFileSync(at("pool/mine.conf"), "Pool { Name = mine }\n");
  const before = statSync(at("job/keep.conf"));
  const app = site();
  app.node.findChild("P1").override({ recycle: false });
  expect(app.synth({ outdir })).toMatchObject({
    written: ["bareos-dir.d/pool/P1.conf"],
    removed: ["bareos-dir.d/schedule/x.conf"],
  });
  expect(statSync(at("job/keep.conf"))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  expect(readdirSync(at("pool"))).toEqual(["P1.conf", "P2.conf", "mine.conf"]);
  expect(existsSync(at("schedule"))).toBe(false);
});

it("stops at an unmarked file in the way, unless forced", () => {
  mkdirSync(at("pool"), { recursive: true });
  writeFileSync(at("pool/P1.conf"), "# mine\n");
  expect(() => site().synth({ outdir })).toThrow("output-conflict");
  expect(readdirSync(at("."))).toEqual(["pool"]);
  site().synth({ outdir, force: true });
  expect(readFileSync(at("pool/P1.conf"), "utf8")).toContain('Name = "P1"');
});

it("checks without writing, and names the files", () => {
  siteWith(Pool, {}, "old").synth({ outdir });
  expect(siteWith(Pool, {}, "old").synth({ outdir, check: true }).written).toEqual([]);
  expect(() => siteWith(Pool, {}, "new").synth({ outdir, check: true })).toThrow(
    /new\.conf.*missing.*\n.*old\.conf.*no longer/,
  );
  expect(readdirSync(at("pool"))).toContain("old.conf");
});

it("gives odd names visible, distinct files inside the folder", () => {
  const names = [
    "../up",
    ".hidden",
    "a/b",
    "a:b",
    "web",
    "WEB",
    "Web",
    "..",
    "nul",
    "/".repeat(127),
    `${"/".repeat(126)}a`,
  ];
  const app = site();
  for (const name of names) new Pool(app, name);
  app.synth({ outdir });
  const files = readdirSync(at("pool"));
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length + 2);
  expect(files.filter((file) => !/^[^.:][^:]*\.conf$/.test(file))).toEqual([]);
  expect(files).toEqual(expect.arrayContaining(["web.conf", "%2E.%2Fup.conf", "%6Eul.conf"]));
});

it("gives the same bytes whatever the order of properties and resources", () => {
  const a = site();
  const b = site();
  new Pool(a, "x", { recycle: false, volumeRetention: "1 week" });
  new Pool(a, "X");
  new Pool(b, "X");
  new Pool(b, "other id", { volumeRetention: 604_800, name: "x", recycle: false });
  expect(Object.entries(a.synth({ write: false }).files)).toEqual(
    Object.entries(b.synth({ write: false }).files),
  );
});

it("never follows a symbolic link out of the folder", () => {
  const outside = scratch();
  siteWith(Schedule, { run: "sun at 1:00" }).synth({ outdir: outside });
  const victim = join(outside, "bareos-dir.d/schedule/x.conf");
  const text = readFileSync(victim, "utf8");
  mkdirSync(at("pool"), { recursive: true });
  symlinkSync(join(outside, "bareos-dir.d/schedule"), at("schedule"));
  symlinkSync(victim, at("pool/P1.conf"));
  expect(() => siteWith(Schedule, { run: "mon at 1:00" }).synth({ outdir, force: true })).toThrow(
    "symbolic link",
  );
  expect(site().synth({ outdir, force: true }).removed).toEqual([]);
  expect(readFileSync(victim, "utf8")).toBe(text);
});

it("tightens a secret's mode that a checkout has widened", () => {
  site().synth({ outdir });
  chmodSync(at("client/c1.conf"), 0o644);
  site().synth({ outdir });
  expect(statSync(at("client/c1.conf")).mode & 0o777).toBe(0o640);
});

it.runIf(process.getuid?.() === 0)(
  "leaves files with the folder's owner when root writes them",
  () => {
    mkdirSync(outdir);
    chownSync(outdir, 1234, 4321);
    site().synth({ outdir });
    expect(statSync(at("client/c1.conf"))).toMatchObject({ uid: 1234, gid: 4321 });
  },
);
