import { expect, it } from "vitest";
import { project } from "../../../test/support/scratch";
import { Aspects, load, Pool } from "../src";

it.each([
  ["bareos.yaml", "pools: { A: { recycle: no } }"],
  ["bareos-dir.conf", "Pool { Name = A; Recycle = no }"],
])("lets aspects visit what it loads from %s", async (name, text) => {
  const app = await load(project({ [name]: text }));
  Aspects.of(app).add({
    visit(node) {
      if (node instanceof Pool && node.get("recycle") === false) {
        node.override({ maximumVolumes: 7 });
      }
    },
  });
  expect(app.resolve().pools.A.maximumVolumes).toBe(7);
  expect(app.validate()).toEqual([]);
});
