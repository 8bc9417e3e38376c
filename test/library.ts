// The built package, used in the test's own process.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "../dist/index.mjs";
import { project, ROOT } from "./helpers";

export const recorded = (name) => readFileSync(`${ROOT}/test/conformance/${name}`, "utf8");

/** A whole configuration with nothing to report. */
export const BASE = recorded("base.conf");

export const loadText = (name, text, others = {}, options = {}) =>
  load(join(project({ [name]: text, ...others }), name), options);

/** The base configuration and this text. */
export const conf = (text, options = {}) => loadText("test.conf", BASE + text, {}, options);

export const yaml = (text, others = {}) => loadText("bareos.yaml", text, others);

export const codes = (app) => app.validate().map(({ code }) => code);

/** Each diagnostic as `file:line:column code`. */
export const places = (app) =>
  app
    .validate()
    .map(({ file, line, column, code }) => `${file?.split("/").at(-1)}:${line}:${column} ${code}`);

export const files = (app, options = {}) => app.synth({ write: false, ...options }).files;
