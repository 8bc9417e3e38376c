import { expect, it } from "vitest";
import { variableName } from "../src/typescript/variable-names";

it.each([
  ["Full", "Pool", "fullPool"],
  ["DefaultJob", "JobDefs", "defaultJobDefs"],
  ["Full Set", "FileSet", "fullFileSet"],
  ["pool-offsite", "Pool", "poolOffsite"],
  ["web1-fileset", "FileSet", "web1Fileset"],
  ["bareos-sd", "SdStorage", "bareosSdStorage"],
  ["LTO8", "Storage", "lto8Storage"],
  ["10.0.0.1", "Client", "client10001"],
])("calls %s, a %s, %s", (name, type, expected) => {
  expect(variableName(name, type)).toBe(expected);
});
