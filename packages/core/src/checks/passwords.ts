import type { Directive, ResourceType } from "../catalog/catalog";
import { cached } from "../collections";
import type { ResolvedResource } from "../model/resolved-resource";
import { type PasswordRules, passwordProblem } from "../read/passwords";
import type { Check } from "./check";

function usesNdmp(resource: ResolvedResource): boolean {
  const protocol = resource.type.find("protocol");
  return Boolean(protocol && resource.text(protocol.key)?.startsWith("NDMP"));
}

export function passwordRules(resource: ResolvedResource, key: string): PasswordRules {
  const usedAsTyped = key !== "password" || resource.type.name === "Ndmp" || usesNdmp(resource);
  return { required: resource.type.find(key)?.required ?? false, hashed: !usedAsTyped };
}

/**
 * Checks the passwords that are written as text. Others get the same check when synth reads them.
 */
export const passwords: Check = ({ catalog, daemons, report }) => {
  const byType = new Map<ResourceType, Directive[]>();
  for (const config of daemons) {
    for (const type of catalog.types(config.daemon)) {
      const directives = cached(byType, type, () =>
        type.directives.filter(({ kind }) => kind === "password"),
      );
      for (const { key } of directives) {
        for (const resource of config.defined(type.name)) {
          const { source, at } = resource.password(key) ?? {};
          const problem =
            source?.from === "text" && passwordProblem(source.text, passwordRules(resource, key));
          if (problem) report("invalid-value", resource, `${key} ${problem}.`, at);
        }
      }
    }
  }
};
