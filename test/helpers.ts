import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { expect } from "vitest";
import { filesIn, project } from "./support/scratch";

export const ROOT = resolve(import.meta.dirname, "..");
export const BIN = join(ROOT, "dist/bin.js");

export { filesIn, project };

// What npm and vitest tell their children must not reach a user's process.
const cleanEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|command|config_(local_prefix|loglevel))|VITEST|NODE_PATH)/.test(
        name,
      ),
  ),
);

export function run(command, args, cwd = ROOT, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...cleanEnvironment, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

// Node takes longer to load extra certificates than to run a command, and no command needs them.
export const cli = (args, cwd = ROOT, env = {}) =>
  run(process.execPath, [BIN, ...args], cwd, { NODE_EXTRA_CA_CERTS: undefined, ...env });

/** Asserts that a command succeeded, and gives its standard output. */
export function ok({ status, stdout, stderr }) {
  expect(status, stderr + stdout).toBe(0);
  return stdout;
}

export const json = (args, cwd = ROOT) =>
  JSON.parse(cli([...args, "--format", "json"], cwd).stdout);

/** Runs the type checker, strictly, on files that import the built package. */
export function typecheck(folder) {
  const paths = {
    "bareos-cdk": [`${ROOT}/dist/index.d.ts`],
    "bareos-cdk/*": [`${ROOT}/dist/*.d.ts`],
    "*": [`${ROOT}/node_modules/*`],
  };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedLocals: true,
    target: "ES2022",
    module: "Preserve",
    types: ["node"],
    typeRoots: [`${ROOT}/node_modules/@types`],
    skipLibCheck: true,
    paths,
  };
  const config = join(
    project({
      "tsconfig.json": JSON.stringify({ compilerOptions, include: [`${folder}/**/*.ts`] }),
    }),
    "tsconfig.json",
  );
  return run(process.execPath, [`${ROOT}/node_modules/typescript/bin/tsc`, "-p", config]);
}
