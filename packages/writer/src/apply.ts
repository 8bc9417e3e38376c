import {
  chmodSync,
  lchownSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { isSystemError } from "@bareos-cdk/core";
import { type FolderView, nameOf, parentOf } from "./folder-view";
import type { OutputFile } from "./output-file";
import type { Plan } from "./plan";

// The leading dot hides it from Bareos, whose pattern is */*.conf.
const TEMPORARY = ".bareos-cdk-tmp-";

interface Owner {
  readonly uid: number;
  readonly gid: number;
}

// Undefined on Windows.
const self = process.getuid && process.getgid && { uid: process.getuid(), gid: process.getgid() };

/**
 * Gives a file to this owner. The daemons read their files as owner or group, so a file must not
 * become root's because root wrote it.
 */
function setOwner(path: string, { uid, gid }: Owner): void {
  if (!self || (uid === self.uid && gid === self.gid)) return;
  try {
    lchownSync(path, self.uid === 0 ? uid : -1, gid);
  } catch (error) {
    if (!isSystemError(error) || (error.code !== "EPERM" && error.code !== "EINVAL")) throw error;
  }
}

interface StagedFolder {
  /** Where it is just now. */
  readonly path: string;
  readonly owner: Owner;
  readonly hidden: boolean;
  /**
   * For each mode, whether a file created here gets it despite the umask.
   * Checking once saves a chmod for every file.
   */
  readonly keepsMode: Map<number, boolean>;
}

/**
 * Writes everything under hidden names first and renames it afterwards, so that no file is ever
 * seen half-written and a full disk leaves the old tree whole. A new folder is filled under a
 * hidden name and renamed as one.
 */
class Staging {
  readonly moves: [from: string, to: string][] = [];
  private readonly folders = new Map<string, StagedFolder>();

  constructor(private readonly view: FolderView) {}

  private hiddenPath(parent: string, finalPath: string): string {
    const path = join(parent, `${TEMPORARY}${process.pid}-${this.moves.length}`);
    this.moves.push([path, join(this.view.root, finalPath)]);
    return path;
  }

  private folder(folder: string): StagedFolder {
    let staged = this.folders.get(folder);
    if (staged) return staged;
    if (folder === "." || this.view.list(folder)) {
      const path = join(this.view.root, folder);
      staged = { path, owner: statSync(path), hidden: false, keepsMode: new Map() };
    } else {
      const parent = this.folder(parentOf(folder));
      const path = parent.hidden
        ? join(parent.path, nameOf(folder))
        : this.hiddenPath(parent.path, folder);
      mkdirSync(path);
      setOwner(path, parent.owner);
      staged = { path, owner: parent.owner, hidden: true, keepsMode: new Map() };
    }
    this.folders.set(folder, staged);
    return staged;
  }

  write(file: OutputFile, replacing: boolean): void {
    const folder = this.folder(parentOf(file.path));
    const path = folder.hidden
      ? `${folder.path}/${nameOf(file.path)}`
      : this.hiddenPath(folder.path, file.path);
    writeFileSync(path, file.text, { encoding: "utf8", flag: "wx", mode: file.mode });
    // The umask must not decide whether the daemon can read it.
    if (!folder.keepsMode.has(file.mode)) {
      folder.keepsMode.set(file.mode, (statSync(path).mode & 0o777) === file.mode);
    }
    if (!folder.keepsMode.get(file.mode)) chmodSync(path, file.mode);
    setOwner(path, replacing ? lstatSync(join(this.view.root, file.path)) : folder.owner);
  }
}

/** Removes what a run that was killed left behind. */
function removeLeftovers(view: FolderView): void {
  for (const folder of view.folders) {
    for (const name of view.list(folder)?.keys() ?? []) {
      if (name.startsWith(TEMPORARY)) {
        rmSync(join(view.root, folder, name), { recursive: true, force: true });
      }
    }
  }
}

function removeWithEmptyFolders(root: string, paths: readonly string[]): void {
  for (const path of paths) unlinkSync(join(root, path));
  for (let folder of new Set(paths.map(parentOf))) {
    for (
      ;
      folder !== "." && readdirSync(join(root, folder)).length === 0;
      folder = parentOf(folder)
    ) {
      rmdirSync(join(root, folder));
    }
  }
}

export type Progress = (done: number, total: number) => void;

/** Carries out a plan that has no conflicts. */
export function applyPlan(
  { create, replace, tighten, remove }: Plan,
  view: FolderView,
  progress?: Progress,
): void {
  removeLeftovers(view);
  mkdirSync(view.root, { recursive: true });
  const staging = new Staging(view);
  try {
    for (const [index, file] of [...replace, ...create].entries()) {
      staging.write(file, index < replace.length);
      progress?.(index + 1, replace.length + create.length);
    }
    for (const [from, to] of staging.moves) renameSync(from, to);
  } catch (error) {
    for (const [from] of staging.moves) rmSync(from, { recursive: true, force: true });
    throw error;
  }
  for (const { path, mode } of tighten) chmodSync(join(view.root, path), mode);
  removeWithEmptyFolders(view.root, remove);
}
