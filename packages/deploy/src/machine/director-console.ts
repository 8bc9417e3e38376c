// Talks to the director through the machine's own bconsole.
import { BCONSOLE_FILE, quoteForBareos } from "@bareos-cdk/conf";
import type { Password, Resolved } from "@bareos-cdk/core";
import type { Endpoint } from "../plan/endpoint";
import { Problem } from "../problem";
import { inSequence, type Script, sh } from "../shell/script";
import type { Connection } from "./connection";
import { writeFiles } from "./files";

/** The configuration that the director has loaded: the one before the swap, or the one after. */
export type Side = "before" | "after";

const SECONDS_TO_ANSWER = 300;
const CERTIFICATE_KEYS = [
  "tlsCaCertificateFile",
  "tlsCaCertificateDir",
  "tlsCertificate",
  "tlsKey",
] as const;

const loginFiles = ({ work }: Connection, side: Side): [own: string, machine: string] => [
  `${work}/login-${side}.conf`,
  `${work}/${side}-${BCONSOLE_FILE}`,
];

function passwordText({ source }: Password): string {
  if (source.from === "host") return `@${quoteForBareos(source.path)}`;
  return quoteForBareos(source.from === "text" ? source.text : "");
}

/**
 * Saves the ways to log in. Our own comes first, since the machine's bconsole.conf may be missing,
 * restricted, or meant for another director.
 * @param folder Holds that side's bconsole.conf, if there is one.
 */
export function saveLogins(
  connection: Connection,
  side: Side,
  folder: string,
  director: Resolved<"Director"> | undefined,
  endpoint: Endpoint,
): Script {
  const [own, machine] = loginFiles(connection, side);
  const password = director?.password("password");
  const directives = password && [
    "Name = director",
    `Address = ${quoteForBareos(endpoint.address)}`,
    `DirPort = ${endpoint.ports[0]}`,
    `Password = ${passwordText(password)}`,
    // A director with a certificate takes no password as the key, and may ask for ours.
    ...CERTIFICATE_KEYS.flatMap((key) => {
      const path = director?.text(key);
      return path === undefined ? [] : [`${key} = ${quoteForBareos(path)}`];
    }),
  ];
  const files = directives
    ? [{ path: own, text: `Director {\n${directives.join("\n")}\n}\n` }]
    : [];
  const theirs = `${folder}/${BCONSOLE_FILE}`;
  // With several Directors, bconsole would take our first command for the number of one.
  const copy = sh`[ "$(grep -ci '^ *director *{' ${theirs} 2>/dev/null)" != 1 ] || cp ${theirs} ${machine}`;
  return inSequence([writeFiles(files), copy]);
}

const isLoggedIn = (output: string): boolean => /^1000 OK/m.test(output);

export class DirectorConsole {
  private logins: readonly string[];

  /** @param sides Whose logins to try, in this order. */
  constructor(
    private readonly connection: Connection,
    ...sides: readonly Side[]
  ) {
    this.logins = sides.flatMap((side) => loginFiles(connection, side));
  }

  private bconsole(commands: readonly string[], seconds: number, login = this.logins[0]): Script {
    const script = 'exec bconsole -c "$1" <<END\n$2\nquit\nEND';
    return sh`within ${seconds} sh -c ${script} sh ${login ?? ""} ${commands.join("\n")}`;
  }

  /** What the director answers. bconsole's exit status does not tell whether a command worked. */
  async send(...commands: readonly string[]): Promise<string> {
    let refusal = "";
    for (const login of this.logins) {
      const script = sh`[ ! -e ${login} ] || ${this.bconsole(commands, SECONDS_TO_ANSWER, login)}`;
      const { text } = await this.connection.shell.attempt(script);
      refusal ||= text;
      if (!isLoggedIn(text)) continue;
      this.logins = [login];
      // What comes before is the greeting, and bconsole's echo of the first command.
      return text.slice(text.indexOf(`${commands[0]}\n`, text.indexOf("1000 OK")));
    }
    throw new Problem("cannot-log-in", "cannot log in to the running director.", refusal);
  }

  /** Sends each command in a console of its own, all at once. `send` must have logged in. */
  async sendTogether(commands: readonly string[], seconds: number): Promise<string[]> {
    const { shell, work } = this.connection;
    const answers = commands.map((_, index) => `${work}/answer-${index}`);
    const started = commands.map(
      (command, index) => sh`${this.bconsole([command], seconds)} > ${answers[index] ?? ""} 2>&1 &`,
    );
    const collect = sh`for file in ${answers}; do cat "$file"; printf '\000'; done`;
    const { text } = await shell.run(
      "ask the director",
      inSequence([...started, sh`wait`, collect]),
    );
    return text.split("\0").slice(0, commands.length);
  }
}
