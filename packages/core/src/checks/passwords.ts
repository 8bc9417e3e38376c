import type { Resource } from "../model/resource";
import { isPassword } from "../model/values";
import { type PasswordRules, passwordProblem } from "../read/passwords";
import type { Check } from "./check";

export function passwordRules(resource: Resource, key: string): PasswordRules {
  const usedAsTyped =
    key !== "password" || resource.type.name === "Ndmp" || Boolean(resource.text("protocol")?.startsWith("NDMP"));
  return { required: resource.type.find(key)?.required ?? false, hashed: !usedAsTyped };
}

/** Passwords written as text. Those from elsewhere get the same check when synth reads them. */
export const passwords: Check = ({ daemons, report }) => {
  for (const resource of daemons.flatMap((config) => config.defined())) {
    for (const [key, { value }] of resource.own) {
      if (!isPassword(value) || value.source.from !== "text") continue;
      const problem = passwordProblem(value.source.text, passwordRules(resource, key));
      if (problem) report("invalid-value", resource, `${key} ${problem}.`, value.at);
    }
  }
};
