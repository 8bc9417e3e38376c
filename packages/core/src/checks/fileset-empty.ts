import { BLOCKS } from "../model/resolved-resource";
import type { Check } from "./check";

export const fileSetEmpty: Check = ({ director, report }) => {
  for (const fileSet of director.defined("FileSet")) {
    if (fileSet.partial || fileSet.refused.includes(BLOCKS)) continue;
    if (fileSet.blocks.some(({ kind, entries }) => kind === "include" && entries.length > 0)) {
      continue;
    }
    report(
      "fileset-empty",
      fileSet,
      "it includes no file and no plugin, so its backups succeed and hold nothing.",
    );
  }
};
