import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, diagnosticOf, GENERATED_MARKER } from "@bareos-cdk/core";
import { compareFile } from "./compare-file";
import { type FolderView, parentOf } from "./folder-view";
import type { OutputFile } from "./output-file";

/** What has to happen to make a folder hold the given files. */
export interface Plan {
  readonly create: OutputFile[];
  readonly replace: OutputFile[];
  readonly unchanged: OutputFile[];
  /** Unchanged files with a secret that too many can read. */
  readonly tighten: OutputFile[];
  /** Marked files that are no longer wanted. */
  readonly remove: string[];
  /** Unmarked files that match the patterns and stay. */
  readonly foreign: string[];
  readonly conflicts: Diagnostic[];
}

export interface PlanOptions {
  /** Where to look for files of an earlier run. */
  readonly patterns: readonly string[];
  /** Replace unmarked files that are in the way. Undefined where the command has no such flag. */
  readonly force: boolean | undefined;
  /** The files will be the user's own, so any file in their place is in the way. */
  readonly fresh?: boolean;
}

const MARKER_LINE = new RegExp(
  String.raw`^\uFEFF?(# |// |\{\s*"\$comment":\s*")${GENERATED_MARKER.replaceAll(".", "\\.")}`,
);

class Planner {
  readonly plan: Plan = {
    create: [],
    replace: [],
    unchanged: [],
    tighten: [],
    remove: [],
    foreign: [],
    conflicts: [],
  };
  private readonly checkedFolders = new Set(["."]);

  constructor(
    private readonly view: FolderView,
    private readonly options: PlanOptions,
  ) {}

  private conflict(path: string, message: string): void {
    this.plan.conflicts.push(
      diagnosticOf("output-conflict", message, () => ({ file: join(this.view.root, path) })),
    );
  }

  private contents(path: string): string | undefined {
    return this.view.entry(path)?.isFile()
      ? readFileSync(`${this.view.root}/${path}`, "utf8")
      : undefined;
  }

  private checkFolder(folder: string): void {
    if (this.checkedFolders.has(folder)) return;
    this.checkedFolders.add(folder);
    this.checkFolder(parentOf(folder));
    const entry = this.view.entry(folder);
    if (!entry || entry.isDirectory()) return;
    const what = entry.isSymbolicLink()
      ? "a symbolic link, which is never followed inside the output folder"
      : "not a folder";
    this.conflict(folder, `files belong in here, and it is ${what}. Move it away.`);
  }

  /** Where case is ignored, a file is in the way under another spelling too. */
  private occupant(path: string, spellings: ReadonlyMap<string, string>): string | undefined {
    if (this.view.entry(path)) return path;
    const twin = spellings.get(path.toLowerCase());
    return twin !== undefined && existsSync(join(this.view.root, path)) ? twin : undefined;
  }

  /** Gives the path of the file that it takes the place of. */
  want(file: OutputFile, spellings: ReadonlyMap<string, string>): string | undefined {
    const { force, fresh } = this.options;
    this.checkFolder(parentOf(file.path));
    const occupant = this.occupant(file.path, spellings);
    if (occupant === undefined) this.plan.create.push(file);
    else if (!fresh && this.isInPlace(file, occupant)) this.plan.unchanged.push(file);
    else if (this.view.entry(occupant)?.isDirectory())
      this.conflict(occupant, "a file belongs here, and this is a folder. Move it away.");
    else if (force || (!fresh && MARKER_LINE.test(this.contents(occupant) ?? "")))
      this.plan.replace.push(file);
    else {
      const what = fresh
        ? "this file exists already"
        : "this file is in the way, and has no marker that says it was generated";
      this.conflict(
        occupant,
        `${what}. Move it away${force === false ? ", or pass --force to replace it" : ""}.`,
      );
    }
    return occupant;
  }

  private isInPlace(file: OutputFile, occupant: string): boolean {
    if (!this.view.entry(occupant)?.isFile()) return false;
    const verdict = compareFile(`${this.view.root}/${occupant}`, file);
    if (verdict === "too-open") this.plan.tighten.push(file);
    return verdict !== "different";
  }

  sortOut(path: string): void {
    if (this.view.entry(path)?.isDirectory()) return;
    (MARKER_LINE.test(this.contents(path) ?? "") ? this.plan.remove : this.plan.foreign).push(path);
  }
}

/** Compares the wanted files with the folder. It changes nothing. */
export function planOutput(
  files: readonly OutputFile[],
  view: FolderView,
  options: PlanOptions,
): Plan {
  const planner = new Planner(view, options);
  const found = options.patterns.flatMap((pattern) => view.match(pattern));
  const spellings = new Map(found.map((path) => [path.toLowerCase(), path]));
  const taken = new Set(files.map((file) => planner.want(file, spellings)));
  for (const path of found.sort()) if (!taken.has(path)) planner.sortOut(path);
  return planner.plan;
}
