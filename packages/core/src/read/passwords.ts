import { fold } from "../catalog/spelling";
import { type RawValue, textOf } from "../model/raw-value";
import type { SecretSource } from "../model/secret";
import type { Password } from "../model/values";
import type { ReadContext } from "./context";
import { textProblem } from "./text";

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

export function secretSourceOf(raw: RawValue): SecretSource | undefined {
  if (raw.kind === "secret") return raw.source;
  if (raw.kind === "scalar") {
    return typeof raw.value === "string" ? { from: "text", text: raw.value } : undefined;
  }
  if (raw.kind !== "map") return undefined;
  const field = (key: string) => raw.entries.find((entry) => fold(entry.key) === fold(key));
  const derived = field("derived");
  const label = textOf(field("label")?.value);
  if (derived && raw.entries.length === 2) {
    const master = secretSourceOf(derived.value);
    return master && label !== undefined ? { from: "derived", master, label } : undefined;
  }
  const text = raw.entries.length === 1 ? textOf(raw.entries[0]?.value) : undefined;
  if (text === undefined) return undefined;
  if (field("fromEnv")) return { from: "env", variable: text };
  if (field("fromFile")) return { from: "file", path: text, declaredIn: () => raw.at()?.file };
  return field("onHost") && { from: "host", path: text };
}

const isBlank = (text: unknown): boolean => typeof text !== "string" || text === "";

function sourceProblem(source: SecretSource): string | undefined {
  switch (source.from) {
    case "text":
      return textProblem(source.text);
    case "env":
      return isBlank(source.variable) ? "names no environment variable" : undefined;
    case "file":
      return isBlank(source.path) ? "names no file" : undefined;
    case "host":
      // Bareos expands an include's path as a pattern, and runs one that starts with "|".
      if (!/^(\/|[A-Za-z]:\/)[^*?[\\\n]+$/.test(source.path)) {
        return "must be on the host under an absolute path without * ? [ or \\";
      }
      return textProblem(source.path);
    case "derived":
      if (source.master.from === "host") {
        return "cannot be derived from a secret that stays on the host";
      }
      return isBlank(source.label)
        ? "needs a label to be derived with"
        : sourceProblem(source.master);
  }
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
