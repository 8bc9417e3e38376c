import { resolve } from "node:path";
import { type CustomRule, type Source, unreadable } from "@bareos-cdk/core";
import { withModule } from "./app/import-module";

/** Loads a module whose default export is a rule or a list of rules. */
export async function loadRules(path: string): Promise<Source> {
  const file = resolve(path);
  const outcome = await withModule(file, (importIt) => importIt());
  if ("findings" in outcome) return unreadable(...outcome.findings);
  const exported = outcome.result.default;
  if (exported) return { declarations: [], rules: [exported].flat() as CustomRule[] };
  return unreadable({
    code: "app-error",
    message: "its default export must be a rule or a list of rules.",
    at: () => ({ file }),
  });
}
