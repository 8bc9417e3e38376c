import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import {
  causeOf,
  type DiagnosticCode,
  type Finding,
  LimitExceeded,
  type Place,
  quoted,
} from "@bareos-cdk/core";
import { ConfFile } from "./conf-file";
import { posixGlob } from "./posix-glob";

/** Stated in docs/limits.md. */
export const LIMITS = {
  fileBytes: 64 * 2 ** 20,
  totalBytes: 256 * 2 ** 20,
  includeDepth: 32,
  includes: 200_000,
  problems: 20_000,
} as const;

const USUAL_ROOT = "/etc/bareos/";

/** Finds and reads the files of one configuration. It never runs anything. */
export class FileLoader {
  readonly findings: Finding[] = [];
  /** Some file could not be read. */
  incomplete = false;
  private readonly matches = new Map<string, ConfFile[]>();
  private bytes = 0;
  private includes = 0;

  /** @param root Where `/etc/bareos` is, in a copied tree. */
  constructor(private readonly root: string | undefined) {}

  fail(code: DiagnosticCode, message: string, at: Place): undefined {
    this.findings.push({ code, message, at });
    this.incomplete = true;
    return undefined;
  }

  private count(bytes: number, at: Place): void {
    this.bytes += bytes;
    if (this.bytes > LIMITS.totalBytes) {
      throw new LimitExceeded(
        `the configuration is larger than ${LIMITS.totalBytes / 2 ** 20} MiB.`,
        at,
      );
    }
  }

  read(path: string, at: Place = () => ({ file: path })): ConfFile | undefined {
    try {
      const stats = statSync(path);
      // Bareos reads a folder or /dev/null as an empty file, without an error.
      if (stats.isDirectory() || path === "/dev/null") return undefined;
      if (!stats.isFile()) return this.fail("include-error", `${path} is not a regular file.`, at);
      if (stats.size > LIMITS.fileBytes) {
        throw new LimitExceeded(`${path} is larger than ${LIMITS.fileBytes / 2 ** 20} MiB.`, at);
      }
      this.count(stats.size, at);
      const bytes = readFileSync(path);
      if (!bytes.includes(0)) return new ConfFile(path, bytes);
      const message =
        "this file is UTF-16 or not text at all, and Bareos cannot read it. Save it as UTF-8.";
      return this.fail("syntax-error", message, () => ({ file: path, line: 1, column: 1 }));
    } catch (error) {
      return this.fail("include-error", `cannot read ${path}: ${causeOf(error)}.`, at);
    }
  }

  protected find(pattern: string, from: ConfFile, at: Place): string[] {
    if (this.root !== undefined && pattern.startsWith(USUAL_ROOT)) {
      return posixGlob(resolve(this.root), pattern.slice(USUAL_ROOT.length));
    }
    const found = posixGlob(process.cwd(), pattern);
    if (found.length > 0) return found;
    // Bareos resolves a relative path from its working directory, which is not known here.
    if (!isAbsolute(pattern)) return posixGlob(dirname(from.path), pattern);
    if (
      pattern.startsWith(USUAL_ROOT) &&
      /[*?]/.test(pattern) &&
      !from.path.startsWith(USUAL_ROOT) &&
      !existsSync(dirname(pattern))
    ) {
      const message = `${quoted(pattern)} matches nothing on this machine. If this is a copy of /etc/bareos, pass --root.`;
      this.findings.push({ code: "directive-ignored", message, at });
    }
    return [];
  }

  private readMatches(pattern: string, from: ConfFile, at: Place): ConfFile[] {
    try {
      const paths = this.find(pattern, from, at);
      if (paths.length === 0 && !/[*?]/.test(pattern)) {
        const hint =
          pattern.startsWith(USUAL_ROOT) && this.root === undefined
            ? " If this is a copy of /etc/bareos, pass --root."
            : "";
        this.fail(
          "include-error",
          `the included file ${quoted(pattern)} does not exist.${hint}`,
          at,
        );
      }
      return paths.flatMap((path) => this.read(path, at) ?? []);
    } catch (error) {
      return (
        this.fail(
          "include-error",
          `cannot search for ${quoted(pattern)}: ${causeOf(error)}.`,
          at,
        ) ?? []
      );
    }
  }

  /** The files that an `@` include matches, in name order. */
  include(pattern: string, from: ConfFile, at: Place): ConfFile[] {
    if (pattern.startsWith("|")) {
      const message =
        "an @| include runs a command, and bareos-cdk runs nothing. Run it yourself, save its output in a file, and include that file.";
      return this.fail("include-error", message, at) ?? [];
    }
    const key = `${dirname(from.path)}\0${pattern}`;
    const known = this.matches.get(key);
    const files = known ?? this.readMatches(pattern, from, at);
    this.matches.set(key, files);
    for (const file of known ?? []) this.count(file.text.length, at);
    this.includes += Math.max(1, files.length);
    if (this.includes > LIMITS.includes) {
      throw new LimitExceeded(`more than ${LIMITS.includes} files are included.`, at);
    }
    return files;
  }
}
