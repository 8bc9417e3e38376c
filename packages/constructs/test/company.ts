import { join } from "node:path";
import { App, YamlInclude } from "../src";
import { scratch } from "./helpers";

export const MASTER = "a master secret for tests";

/** A site with defaults, from a document. `patterns` adds to its sections. */
export function company(patterns = {}, site = {}, more = {}) {
  const document = {
    patterns: {
      diskStorages: { Disk: {} },
      starterDirectors: { dir: { storage: "Disk" } },
      rotations: { Nightly: { storage: "Disk" } },
      ...patterns,
    },
    site: {
      director: "dir",
      address: "backup",
      domain: "example.org",
      masterSecret: MASTER,
      hostDefaults: { jobDefs: "Nightly", system: "linux" },
      ...site,
    },
    ...more,
  };
  const text = JSON.stringify(document, null, 1);
  const app = new App();
  new YamlInclude(app, "yaml", { path: join(scratch({ "a.yaml": text }), "a.yaml") });
  const problems = () =>
    app.validate().map(({ code, line }) => `${code} ${text.split("\n")[line - 1].trim()}`);
  return Object.assign(app, { problems });
}

export const withHost = (host, ...rest) => company({ backedUpHosts: { h: host } }, ...rest);

export const filesOf = (app) => app.synth({ write: false }).files;
