import type { Configuration } from "./configuration";
import { nowhere } from "./raw-value";
import { ResolvedResource, SCRIPTS } from "./resolved-resource";

const NO_PLACE = { at: nowhere };
const NO_ENTRIES = { entries: [] };

function clearPlacesIn(value: unknown): void {
  if (typeof value !== "object" || value === null || value instanceof ResolvedResource) return;
  if (Object.hasOwn(value, "at")) Object.assign(value, NO_PLACE);
  if (Object.hasOwn(value, "nameAt")) Object.assign(value, { nameAt: nowhere });
  for (const member of Object.values(value)) clearPlacesIn(member);
}

function forgetPlacesOf(resource: ResolvedResource): void {
  const { declaration, own, settings, uses, objective } = resource;
  Object.assign(resource, NO_PLACE);
  Object.assign(declaration, NO_ENTRIES);
  // A job's own scripts, joined with inherited ones, are a setting that is not among its own.
  clearPlacesIn([declaration, ...own.values(), settings.get(SCRIPTS), uses, objective]);
}

/**
 * Makes a configuration forget what was written where. Any one place keeps the whole input in
 * memory, such as an app's construct tree, which takes twice as much as the values.
 * It changes the source's declarations too, so the source cannot be compiled again.
 */
export function forgetPlaces({ director, hosts }: Configuration): void {
  for (const config of [director, ...hosts]) {
    for (const resource of config.all) forgetPlacesOf(resource);
  }
}
