import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** The top folder of the git work tree that a path lies in. */
export function workTreeOf(path: string): string | undefined {
  for (let folder = resolve(path); ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** Those of a folder's files that git tracks or would add. None if git cannot tell. */
export function notIgnoredByGit(folder: string, paths: readonly string[]): string[] {
  if (paths.length === 0 || !workTreeOf(folder)) return [];
  // A repository's fsmonitor setting names a program, which git would run.
  const args = ["-c", "core.fsmonitor=false", "check-ignore", "--stdin", "-z"];
  const input = paths.join("\0");
  const { status, stdout } = spawnSync("git", args, {
    cwd: folder,
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  // 1 means that no path is ignored. A tracked file never counts as ignored.
  if (status !== 0 && status !== 1) return [];
  const ignored = new Set(stdout.split("\0"));
  return paths.filter((path) => !ignored.has(path));
}
