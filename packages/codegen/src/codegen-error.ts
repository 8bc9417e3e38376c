/** Something is wrong with a schema export or with the docs. */
export class CodegenError extends Error {
  override readonly name = "CodegenError";
}
