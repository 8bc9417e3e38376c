import type { RawValue } from "../model/raw-value";
import type { Password } from "../model/values";
import type { ReadContext } from "./context";
import { secretSourceOf, sourceProblem } from "./secret-sources";
import { textProblem } from "./text-problem";

const EMPTY_MD5 = "[md5]d41d8cd98f00b204e9800998ecf8427e";
const FORMS =
  "a password, a Secret, or one of { fromEnv }, { fromFile }, { onHost } and { derived, label }";

/** How a daemon treats a password directive. */
export interface PasswordRules {
  readonly required: boolean;
  /** It stores an MD5 hash, and takes a text that starts with `[md5]` as one. */
  readonly hashed: boolean;
}

/** Why the daemon would refuse or change this password. Never shows it. */
export function passwordProblem(
  text: string,
  { required, hashed }: PasswordRules,
): string | undefined {
  if (required && (text === "" || (hashed && text === EMPTY_MD5))) return "is empty";
  if (hashed && text.startsWith("[md5]") && !/^\[md5\][\da-fA-F]{32}$/.test(text)) {
    return "starts with [md5], so 32 hexadecimal digits must follow";
  }
  return textProblem(text);
}

// What SOPS, Ansible Vault, eyaml, Spring, age, PGP and HashiCorp Vault make of a secret.
const CIPHERTEXT =
  /^\s*(ENC[[(]|\$ANSIBLE_VAULT;|\{cipher\}|-----BEGIN (AGE ENCRYPTED|PGP MESSAGE)|vault:v\d+:)/;
const REFERENCE =
  /^\s*(\{?\s*(from_?Env|from_?File|on_?Host)\s*[:=(]|!(env|vault|secret|include|file|ref|sops)(\s|$)|op:\/\/|ref\+\w+:\/\/)/i;

/** Why a password is unlikely to be the one that was meant. Never shows it. */
export function passwordWarning(text: string): string | undefined {
  if (CIPHERTEXT.test(text)) {
    return "looks encrypted, and Bareos would use it as it stands. Decrypt it before synth, and pass it with fromEnv or fromFile";
  }
  if (REFERENCE.test(text)) {
    return "looks like a reference to a secret, and Bareos would use it as it stands. Write { fromEnv: NAME } or { fromFile: PATH }";
  }
  if (/\n|^\s|\s$/.test(text)) {
    return "holds a line break, or starts or ends with a space, and that is part of it";
  }
  if (/^".*"$/.test(text)) return "is in double quotes, and those are part of it";
  return /^(~|null|undefined|\$\{.*\}|\$[A-Z_]+|\{\{.*\}\})$/.test(text)
    ? "looks like a placeholder, and is used as it stands. For a variable use fromEnv"
    : undefined;
}

export function readPassword(
  key: string,
  raw: RawValue,
  context: ReadContext,
): Password | undefined {
  const source = secretSourceOf(raw);
  if (!source && raw.kind === "map") {
    return context.report("invalid-value", `${key} takes ${FORMS}.`, raw.at);
  }
  if (!source) return context.expected(key, FORMS, raw);
  const doubt =
    source.from === "text" &&
    (!context.native || CIPHERTEXT.test(source.text)) &&
    passwordWarning(source.text);
  if (doubt) context.report("value-misread", `${key} ${doubt}.`, raw.at);
  const problem = sourceProblem(source);
  return problem
    ? context.report("invalid-value", `${key} ${problem}.`, raw.at)
    : { source, at: raw.at };
}
