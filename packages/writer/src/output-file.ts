/** A file to be written. */
export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  readonly text: string;
  readonly mode: number;
}

export const PUBLIC_MODE = 0o644;
/** The daemon's group may read a secret; nobody else may. */
export const SECRET_MODE = 0o640;
export const PRIVATE_MODE = 0o600;
