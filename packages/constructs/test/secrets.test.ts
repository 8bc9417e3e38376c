import { statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { inspect } from "node:util";
import { afterEach, expect, it, vi } from "vitest";
import { Client, Job, Secret } from "../src";
import { body, expectOnly, scratch, siteWith } from "./helpers";

afterEach(() => vi.unstubAllEnvs());

const withPassword = (password) => siteWith(Client, { address: "h", password });
const written = (password) => body(withPassword(password), "client/x")[1];

it("reads the environment at synth, and only then", () => {
  const app = withPassword(Secret.fromEnv("CDK_TEST_PW"));
  new Client(app, "second", { address: "h", password: Secret.fromEnv("CDK_TEST_PW") });
  expect(app.resolve().clients.x.password).toBe("<secret>");
  expect(() => app.synth({ write: false })).toThrow(
    expect.objectContaining({
      diagnostics: [expect.objectContaining({ code: "secret-unavailable" })],
    }),
  );
  vi.stubEnv("CDK_TEST_PW", 'a"b');
  expect(body(app, "client/x")).toContain('Password = "a\\"b"');
});

it("reads a file beside the source, without its byte order mark and line break", () => {
  const file = join(scratch(), "pw");
  writeFileSync(file, "\uFEFF hunter2\r\n");
  expect(written(Secret.fromFile(relative(import.meta.dirname, file)))).toBe(
    'Password = " hunter2"',
  );
  expect(() => written(Secret.fromFile(`${file}-missing`))).toThrow("no such file");
});

it("leaves a secret on the host", () => {
  expect(written(Secret.onHost("/etc/bareos/pw"))).toBe("Password = @/etc/bareos/pw");
  expect(written(Secret.onHost("/etc/my pw;#"))).toBe('Password = @"/etc/my pw;#"');
  for (const path of ["|cat /pw", "pw", "/etc/*", "/a\nb"]) {
    expectOnly(withPassword(Secret.onHost(path)), "invalid-value");
  }
});

it("derives a stable password for each label", () => {
  const master = "0123456789abcdef";
  // openssl kdf -keylen 32 -kdfopt digest:SHA256 -kdfopt key:0123456789abcdef -kdfopt
  // salt:bareos-cdk -kdfopt info:web1 HKDF
  expect(written(Secret.derived(master, "web1"))).toBe(
    'Password = "lKkA1CA5qFOzESGZGy_eveheGD-o_Va9QDwncLC4eVM"',
  );
  expect(written(Secret.derived(master, "web2"))).not.toBe(written(Secret.derived(master, "web1")));
  expect(() => written(Secret.derived("short", "web1"))).toThrow("fewer than 16");
  expectOnly(withPassword(Secret.derived(Secret.onHost("/pw"), "web1")), "invalid-value");
  expect(inspect(Secret.derived(master, "web1"), { depth: 9, showHidden: true })).not.toContain(
    master,
  );
});

it.each([
  "[md5]hunter2",
  "hunter2\r",
  ["hunter2"],
  { hunter2: "hunter2" },
  { fromEnv: "hunter2!" },
])("does not show the bad password %j", (password) => {
  expect(() => written(password)).toThrow(
    expect.objectContaining({
      name: "SynthError",
      message: expect.not.stringContaining("hunter2"),
    }),
  );
});

it("refuses an empty password, and a Secret inside a password or a description", () => {
  expectOnly(withPassword(""), "invalid-value", "is empty");
  expectOnly(withPassword(`a${Secret.fromEnv("X")}`), "invalid-value", "a whole password");
  expectOnly(
    siteWith(Job, { description: `${Secret.fromEnv("X")}` }),
    "invalid-value",
    "can be only",
  );
});

it("gives mode 0640 to the files that hold a secret, whatever the umask", () => {
  const outdir = scratch();
  const umask = process.umask(0o077);
  try {
    withPassword(Secret.onHost("/pw")).synth({ outdir });
  } finally {
    process.umask(umask);
  }
  const mode = (path) => statSync(join(outdir, "bareos-dir.d", path)).mode & 0o777;
  expect(["client/c1.conf", "client/x.conf", "job/keep.conf"].map(mode)).toEqual([
    0o640, 0o644, 0o644,
  ]);
});

it.each([
  ["fromEnv", "hunter2"],
  ["fromEnv", "HUNTER_2"],
  ["fromFile", "hunter2"],
])("does not print a password that was given to %s in place of its name", (source, password) => {
  vi.stubEnv("CDK_PASSWORD", password);
  const synth = () =>
    siteWith(Client, { address: "h", password: Secret[source](password) }).synth({ write: false });
  expect(synth).toThrow("CDK_PASSWORD");
  expect(synth).not.toThrow(password);
});

it("fails for a relative secret file whose calling file is not known", () => {
  const [relative, absolute] = ["package.json", join(scratch({ pw: "text" }), "pw")].map(
    Secret.fromFile,
  );
  const synth = (password) => () =>
    siteWith(Client, { address: "h", password }).synth({ write: false });
  expect(synth(relative)).toThrow("is not known");
  expect(synth(absolute)).not.toThrow();
});
