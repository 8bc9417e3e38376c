import { SECRET_PLACEHOLDER } from "./model/secret";
import type { Json } from "./resolve/effective";

// An option of a plugin or a command, the MySQL clients' -p, and the login in a URL.
const EMBEDDED =
  /((?:(?<!by)pass(?:w(?:or)?d|phrase)?|pwd|secret(?:_?key)?)=)(?:"[^"]+"|'[^']+'|[^\s:"']+)|(\b(?:mysql|mariadb)[\w-]* (?:[^\n]{0,200}? )?-p)\S+|(:\/\/[^\s:/@]+:)[^\s/@]+(?=@)/gi;

/** Hides what looks like a password inside a plugin's options or a command. */
export const hideEmbeddedSecrets = (text: string): string =>
  text.replace(EMBEDDED, `$1$2$3${SECRET_PLACEHOLDER}`);

/** The same for every text in a value. */
export const withoutEmbeddedSecrets = <Value extends Json | object>(value: Value): Value =>
  JSON.parse(
    JSON.stringify(value, (_, inner) =>
      typeof inner === "string" ? hideEmbeddedSecrets(inner) : inner,
    ),
  );
