export { generateCatalog, generateProjectFiles } from "./bundled-files";
export { generateOwnBindings, type OwnBindings, type OwnBindingsInput } from "./own-bindings";
