/** The bundle loads each of these when one of its functions is first called. */
export const LAZY_PACKAGES: readonly string[] = [
  "codegen",
  "deploy",
  "import",
  "inputs",
  "review",
  "yaml",
];

/** A module that has the same exports as a package, and loads the package on the first call. */
export function forwardingModule(name: string, exportNames: readonly string[]): string {
  const forward = (exported: string) =>
    `export const ${exported} = (...args) => require("./lib-${name}.js").${exported}(...args);`;
  return exportNames.map(forward).join("\n");
}

const isPlainFunction = (value: unknown): boolean =>
  typeof value === "function" && !/^class\b/.test(String(value));

/** Only calls can be forwarded. A constant or a class would reach its users as a function. */
export function assertOnlyFunctions(name: string, exported: object): void {
  const others = Object.entries(exported).filter(([, value]) => !isPlainFunction(value));
  if (others.length === 0) return;
  const names = others.map(([key]) => key).join(", ");
  throw new Error(
    `The package "${name}" is loaded lazily, so it can export only functions, not: ${names}`,
  );
}
