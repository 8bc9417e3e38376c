import { BLOCKS } from "../../model/resolved-resource";
import type { Check } from "../check";

const PATTERN_KEY = /^(wild|regex)/;
// These decide for the whole Include block, wherever they stand.
const BLOCK_WIDE = ["shadowing", "accurate", "verify", "meta", "plugin"];

/** A file takes the first Options block whose pattern matches it, and otherwise the last block. */
export const fileSetOptionsUnused: Check = ({ director, report }) => {
  for (const fileSet of director
    .defined("FileSet")
    .filter(({ refused }) => !refused.includes(BLOCKS))) {
    for (const { fields, at } of fileSet.blocks.flatMap(({ options }) => options.slice(0, -1))) {
      const keys = Object.keys(fields).filter((key) => !BLOCK_WIDE.includes(key));
      // Without a pattern, exclude stops every file that has come this far.
      if (keys.length === 0 || fields.exclude === true || keys.some((key) => PATTERN_KEY.test(key)))
        continue;
      const message = `this Options block has no pattern and is not the last, so no file gets its ${keys.join(", ")}. Move them to the last block.`;
      report("fileset-options-unused", fileSet, message, at);
    }
  }
};
