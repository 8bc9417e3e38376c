import { expect } from "vitest";
import {
  App,
  Catalog,
  Client,
  Director,
  FileSet,
  Job,
  JobDefs,
  Messages,
  Pool,
  Storage,
} from "../src";

/** A whole configuration with nothing to report. */
export function site(props = {}) {
  const app = new App(props);
  new Director(app, "dir", {
    password: "console-pw",
    queryFile: "/dev/null",
    messages: "Standard",
  });
  new Catalog(app, "Cat", { dbName: "bareos", dbUser: "bareos" });
  new Messages(app, "Standard", { console: "all" });
  new Client(app, "c1", { address: "127.0.0.1", password: "c1-pw" });
  for (const name of ["S1", "S2"]) {
    new Storage(app, name, {
      address: "127.0.0.1",
      password: "sd-pw",
      device: "Dev",
      mediaType: "File",
    });
  }
  for (const name of ["P1", "P2"]) new Pool(app, name);
  new FileSet(app, "FS", { include: { file: "/etc" } });
  new JobDefs(app, "Base", {
    type: "Backup",
    client: "c1",
    fileSet: "FS",
    storage: "S1",
    pool: "P1",
    messages: "Standard",
  });
  new Job(app, "keep", { jobDefs: "Base" });
  return app;
}

/** The site with one more resource. */
export function siteWith(Type, props, name = "x") {
  const app = site();
  new Type(app, name, Type === Job ? { jobDefs: "Base", ...props } : props);
  return app;
}

export const codes = (app) => app.validate().map(({ code }) => code);

/** Asserts that there is exactly one diagnostic. */
export function expectOnly(app, code, text = "") {
  const diagnostics = app.validate();
  expect(diagnostics).toEqual([
    expect.objectContaining({ code, message: expect.stringContaining(text) }),
  ]);
  return diagnostics[0];
}

/** A file's statements between its name and its closing brace. */
export function body(app, path, options = {}) {
  const text = app.synth({ write: false, ...options }).files[`bareos-dir.d/${path}.conf`];
  return text
    .split("\n")
    .slice(3, -2)
    .map((line) => line.trim());
}

export { filesIn, project as scratch } from "../../../test/support/scratch";
