import { expect, it } from "vitest";
import { catalogRetention, SECONDS } from "../src";
import { siteWith } from "./site";

function jobRetention(pool) {
  const c1 = { address: "h", password: "p", jobRetention: "10 days" };
  const { director } = siteWith({ Pool: { P1: pool }, Client: { c1 } });
  return catalogRetention(
    "jobRetention",
    director.find("Pool", "P1"),
    director.find("Client", "c1"),
  );
}

it("takes the pool's job retention before the client's", () => {
  expect(jobRetention({ jobRetention: "20 days" })).toEqual({
    seconds: 20 * SECONDS.day,
    from: 'jobRetention of Pool "P1"',
  });
});

it.each([{}, { jobRetention: 0 }])("takes the client's when the pool has %j", (pool) => {
  expect(jobRetention(pool)).toEqual({
    seconds: 10 * SECONDS.day,
    from: 'jobRetention of Client "c1"',
  });
});

it("does not know it when the pool is managed elsewhere", () => {
  expect(jobRetention("external")).toBeUndefined();
});
