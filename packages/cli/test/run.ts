import { vi } from "vitest";
import { main } from "../src/main";

/** Runs a command line in this process. */
export async function run(...args) {
  const output = { stdout: "", stderr: "" };
  const spies = ["stdout", "stderr"].map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done) => {
      output[name] += text;
      if (typeof done === "function") done();
      return true;
    }),
  );
  try {
    const status = await main(args);
    return { status, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
