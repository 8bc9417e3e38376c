import type { OneOrMany } from "../../runtime";

/** The addresses in a `to`. One text may hold several. */
export const addressesIn = (to: OneOrMany<string> | undefined): string[] =>
  [to ?? []].flat().flatMap((text) => String(text).match(/[^\s,]+/g) ?? []);

/** Keeps a text one argument of a command, and keeps its percent signs from being filled in. */
export function argument(text: string): string {
  const quote = text.includes('"') ? "'" : '"';
  return `${quote}${text.replaceAll("%", "%%")}${quote}`;
}

/**
 * A command that mails its standard input to `%r`, through the local mail server.
 * @param to The first of these is the sender, because `%r` may be several addresses.
 */
export function mailCommand(to: OneOrMany<string>, subject: string): string {
  const sender = argument(`Bareos <${addressesIn(to)[0] ?? "root"}>`);
  return `/usr/bin/bsmtp -h localhost -f ${sender} -s "${subject}" %r`;
}

/**
 * Runs a mail command on a file.
 * The shell only redirects: it gets the rest as arguments, and interprets none.
 */
export function mailFile(file: string, command: string, to: OneOrMany<string>): string {
  const addresses = addressesIn(to);
  const addressed = command.replace(/%%|%r/g, (code, offset: number) => {
    if (code === "%%") return code;
    const isOwnArgument = /\s/.test(command.charAt(offset - 1));
    // Inside another argument, such as the sender, there is room for only one.
    return isOwnArgument
      ? addresses.map(argument).join(" ")
      : (addresses[0] ?? "").replaceAll("%", "%%");
  });
  return `/bin/sh -c 'exec "$@" < "$0"' "${file}" ${addressed}`;
}
