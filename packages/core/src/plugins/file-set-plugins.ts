import type { Resolved } from "../model/resolved-resource";
import { pluginLinesOf } from "../model/values";
import { type PluginLine, parsePluginLine } from "./plugin-line";

/** A line's name is shown and written out. Text that is no name may be part of a password. */
export const hasPluginName = ({ name }: PluginLine): boolean => /^[\w.-]+$/.test(name);

/** The plugins that a FileSet backs up with. */
export function includedPlugins(fileSet: Resolved<"FileSet"> | undefined): PluginLine[] {
  const includes = (fileSet?.blocks ?? []).filter(({ kind }) => kind === "include");
  return includes.flatMap(pluginLinesOf).map(parsePluginLine).filter(hasPluginName);
}
