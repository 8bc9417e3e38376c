import { hkdfSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { causeOf, decodeText, type SecretSource } from "@bareos-cdk/core";

export type ReadSecret = { readonly text: string } | { readonly problem: string };

// Users' passwords are derived with these parameters, so they must never change.
const DERIVATION = { digest: "sha256", salt: "bareos-cdk", bytes: 32 } as const;
const SHORTEST_MASTER = 16;

export const secretFilePath = (source: SecretSource & { from: "file" }): string =>
  resolve(dirname(source.declaredIn() ?? "."), source.path);

/** The password that a file with this text holds. */
export const secretInFile = (text: string): string => text.replace(/^\uFEFF|[\r\n]+$/g, "");

function readSecretFile(path: string): ReadSecret {
  try {
    const { text, encoding } = decodeText(readFileSync(path));
    if (encoding === "Windows-1252") return { problem: `${path} is not UTF-8 text` };
    const password = secretInFile(text);
    return password === "" ? { problem: `${path} is empty` } : { text: password };
  } catch (error) {
    return { problem: `cannot read ${path}: ${causeOf(error)}` };
  }
}

/** Fetches a secret's value. Problems never show it. */
export function readSecret(source: SecretSource): ReadSecret {
  switch (source.from) {
    case "text":
      return source;
    case "host":
      return { problem: "it stays on the host" };
    case "file":
      return readSecretFile(secretFilePath(source));
    case "env": {
      const text = Object.hasOwn(process.env, source.variable)
        ? process.env[source.variable]
        : undefined;
      // Text that is not a valid variable name may be the password itself, passed by mistake.
      const name = /^[A-Za-z_]\w*$/.test(source.variable) ? source.variable : "that it names";
      return text
        ? { text }
        : { problem: `the environment variable ${name} is ${text === "" ? "empty" : "not set"}` };
    }
    case "derived": {
      const master = readSecret(source.master);
      if ("problem" in master) return master;
      if (master.text.length < SHORTEST_MASTER) {
        return { problem: `its master secret has fewer than ${SHORTEST_MASTER} characters` };
      }
      if (Buffer.byteLength(source.label) > 1024) {
        return { problem: "its label is longer than 1024 bytes" };
      }
      const key = hkdfSync(
        DERIVATION.digest,
        master.text,
        DERIVATION.salt,
        source.label,
        DERIVATION.bytes,
      );
      return { text: Buffer.from(key).toString("base64url") };
    }
  }
}

/** A secret's value, if it can be read here. */
export function secretText(source: SecretSource): string | undefined {
  const secret = readSecret(source);
  return "text" in secret ? secret.text : undefined;
}
