import type { ProblemCode } from "./types";

/** Ends the work on one machine. The others go on. */
export class Problem extends Error {
  /** @param output What a program said. It is printed below the message, without its secrets. */
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly output = "",
  ) {
    super(message);
  }
}

/** Any other error is a bug, and is thrown on. */
export function asProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  throw error;
}
