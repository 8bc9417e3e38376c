import { expect, it } from "vitest";
import { assertOnlyFunctions } from "../scripts/lazy-packages";

it("refuses a constant or a class as the export of a lazily loaded package", () => {
  const exported = { run() {}, LIMIT: 5, Reader: class {} };
  expect(() => assertOnlyFunctions("yaml", exported)).toThrow(
    /only functions, not: LIMIT, Reader$/,
  );
  expect(() => assertOnlyFunctions("yaml", { run: exported.run })).not.toThrow();
});
