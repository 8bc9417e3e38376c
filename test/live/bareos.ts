import { spawn, spawnSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { ok, run } from "../helpers";
import { accepts, freePort, LOOPBACK, until } from "../support/ports";

export { freePort, LOOPBACK, until };

const firstThatExists = (paths) => paths.find((path) => path && existsSync(path));
export const inPath = (name, first = []) =>
  firstThatExists(
    [...first, ...process.env.PATH.split(delimiter)].map((folder) => folder && join(folder, name)),
  );

const PROGRAMS = ["bareos-dir", "bareos-sd", "bareos-fd", "bconsole"];
export const programs = Object.fromEntries(
  PROGRAMS.map((name) => [name, inPath(name, [process.env.BAREOS_BIN])]),
);

const debianPostgres = existsSync("/usr/lib/postgresql")
  ? readdirSync("/usr/lib/postgresql").map((version) => `/usr/lib/postgresql/${version}/bin`)
  : [];
const initdb = inPath("initdb", debianPostgres.reverse());

const beside = (program, path) =>
  programs[program] && join(dirname(realpathSync(programs[program])), path);
const catalogSql = firstThatExists([
  process.env.BAREOS_CATALOG_SQL,
  beside("bareos-dir", "../lib/bareos/scripts/ddl/creates/postgresql.sql"),
]);

/** Where the storage daemon's backends are, when it has not been installed. */
export const backendDirectory = firstThatExists([beside("bareos-sd", "backends")]);

/** The configuration that Bareos's packages install. */
export const stockConfiguration = firstThatExists([
  process.env.BAREOS_STOCK,
  beside("bareos-dir", "../lib/bareos/defaultconfigs"),
]);

const absent = PROGRAMS.filter((name) => !programs[name]);

/** Why the live tests cannot run here. */
export const skipReason =
  (absent.length > 0 && `${absent.join(", ")} not found in BAREOS_BIN or PATH`) ||
  (!initdb && "PostgreSQL's initdb not found") ||
  (!catalogSql && "Bareos's ddl/creates/postgresql.sql not found; name it in BAREOS_CATALOG_SQL");

/** Starts a server in the foreground, and gives a function that stops it. */
export async function startServer(command, args, port, options = {}, signal = "SIGKILL") {
  const child = spawn(command, args, options);
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => {
      log += data;
    });
  }
  const ended = new Promise((resolve) => child.on("close", resolve));
  const stop = () => (child.kill(signal) ? ended : undefined);
  await until(
    () => `${command}:\n${log}`,
    () => accepts(port),
  ).catch(async (error) => {
    await stop();
    throw error;
  });
  return stop;
}

/** A throw-away PostgreSQL with an empty Bareos catalog. `env` tells libpq where it is. */
export async function startCatalog(folder) {
  const data = join(folder, "postgres");
  const port = await freePort();
  const program = (name) => join(dirname(initdb), name);
  // PostgreSQL refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534, cwd: data } : { cwd: data };
  mkdirSync(data);
  chmodSync(folder, 0o755);
  if (user.uid) chownSync(data, user.uid, user.gid);
  ok(
    spawnSync(
      initdb,
      ["-D", data, "-U", "bareos", "-A", "trust", "-E", "SQL_ASCII", "--locale=C", "--no-sync"],
      {
        ...user,
        encoding: "utf8",
      },
    ),
  );
  const stop = await startServer(
    program("postgres"),
    ["-D", data, "-h", LOOPBACK, "-p", String(port), "-k", data, "-F"],
    port,
    user,
    "SIGQUIT",
  );
  const env = { PGHOST: LOOPBACK, PGPORT: String(port), PGUSER: "bareos" };
  const psql = (database, ...args) =>
    run(program("psql"), ["-XAtq", "-d", database, ...args], folder, env);
  await until(
    () => "PostgreSQL",
    () => psql("postgres", "-c", "CREATE DATABASE bareos").status === 0,
  );
  ok(psql("bareos", "-c", readFileSync(catalogSql, "utf8")));
  return {
    env,
    stop,
    pgDump: program("pg_dump"),
    query: (sql) => ok(psql("bareos", "-c", sql)).trim(),
  };
}
