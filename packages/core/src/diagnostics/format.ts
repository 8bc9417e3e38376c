import type { Diagnostic } from "./diagnostic";

/** Quotes a user's text for a message, on one line and cut at 80 characters. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text);

export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** `a, b and 3 more`. */
export function someOf(items: readonly string[], most = 5): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** `file:line:column`, as far as it is known. */
export const formatLocation = ({
  file,
  line,
  column,
}: Pick<Diagnostic, "file" | "line" | "column">): string =>
  [file, line, column].filter((part) => part !== undefined).join(":");

/** One line, in the form that editors and terminals turn into a link. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, code, message, path } = diagnostic;
  const location = formatLocation(diagnostic);
  return `${location && `${location}: `}${severity} ${code}: ${message}${path ? ` [construct ${path}]` : ""}`;
}
