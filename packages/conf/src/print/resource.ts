import {
  byName,
  type Catalog,
  type Directive,
  type Fields,
  isExtraDirective,
  isPassword,
  type ListenAddress,
  type Password,
  RELOCATION_KEYS,
  type Resource,
  type Script,
  type Setting,
  type Value,
} from "@bareos-cdk/core";
import { printAddresses, printFileSetBlock, printRun, printScripts } from "./blocks";
import { printDestinations } from "./destinations";
import { block, printPlain, printUntyped, quote } from "./values";

export interface PrintOptions {
  readonly catalog: Catalog;
  /** Write Jobs complete, without JobDefs. */
  readonly flatten: boolean;
  /** The text of a password that does not stay on the host. */
  reveal(password: Password, resource: Resource, key: string): string;
}

/** Bareos has no way to write "none" over an inherited list. */
function clearsInheritedList(job: Resource): boolean {
  const inherited = job.parent;
  return [...job.own].some(
    ([key, { value }]) =>
      key !== "runScript" && Array.isArray(value) && value.length === 0 && inherited?.list(key).length,
  );
}

/** A complete resource names no JobDefs, except one that is managed elsewhere. */
function completeSettings(resource: Resource): Map<string, Setting> {
  const settings = new Map(resource.settings);
  let last = resource;
  while (last.parent && !last.parent.declaration.external) last = last.parent;
  const outside = last.own.get("jobDefs");
  if (outside) settings.set("jobDefs", outside);
  else settings.delete("jobDefs");
  return settings;
}

function writtenSettings(resource: Resource, flatten: boolean): ReadonlyMap<string, Setting> {
  if (!resource.parent) return resource.settings;
  if (resource.type.name === "JobDefs") return completeSettings(resource);
  const complete = flatten || clearsInheritedList(resource);
  const settings = complete ? completeSettings(resource) : new Map(resource.own);
  if (!resource.settings.has("where")) settings.delete("where");
  for (const key of RELOCATION_KEYS) {
    const setting = resource.settings.get(key);
    // They work only on the Job itself. In Bareos's own files an inherited one did nothing, and must not start to.
    if (setting && (setting.owner === resource || !resource.declaration.native)) settings.set(key, setting);
    else settings.delete(key);
  }
  return settings;
}

function printPassword(password: Password, resource: Resource, key: string, options: PrintOptions): string {
  const { source } = password;
  if (source.from !== "host") return quote(options.reveal(password, resource, key));
  return `@${/^[\w/.:+-]+$/.test(source.path) ? source.path : quote(source.path)}`;
}

function printDirective(directive: Directive, value: Value, resource: Resource, options: PrintOptions): string[] {
  if (isPassword(value)) return [`${directive.name} = ${printPassword(value, resource, directive.key, options)}`];
  switch (directive.kind) {
    case "script":
      return printScripts(value as readonly Script[], options.catalog);
    case "run":
      return resource.runs.map((run) => printRun(run, options.catalog));
    case "destination":
      return printDestinations(directive, resource);
    case "addresses":
      return printAddresses(directive, resource.list<ListenAddress>(directive.key));
    default:
      return printPlain(directive, value as Fields[string]);
  }
}

/**
 * A resource in Bareos's syntax. Directives stand in Bareos's own order, which has a protocol before its password
 * and a mail command before its destinations, as the daemons need them.
 */
export function printResource(resource: Resource, options: PrintOptions): string {
  const settings = [...writtenSettings(resource, options.flatten)];
  const known = settings.flatMap(([key, { value }]) => {
    const directive = resource.type.find(key);
    // The JobDefs comes first, because it explains what is missing below it.
    return directive ? [{ directive, value, position: key === "jobDefs" ? 1.5 : directive.position }] : [];
  });
  const extras = settings.map(([, { value }]) => value).filter(isExtraDirective);
  const statements = [
    `Name = ${quote(resource.name)}`,
    ...known
      .sort((a, b) => a.position - b.position)
      .flatMap(({ directive, value }) => printDirective(directive, value, resource, options)),
    ...resource.blocks.flatMap((each) => printFileSetBlock(each, options.catalog)),
    ...extras
      .sort(byName)
      .flatMap(({ name, values }) =>
        values.map(
          (value) =>
            `${name} = ${typeof value === "object" ? printPassword(value, resource, name, options) : printUntyped(value)}`,
        ),
      ),
  ];
  return `${block(resource.type.name, statements).join("\n")}\n`;
}
