import { capitalize, groupBy, propertyKey } from "@bareos-cdk/core";
import { IndentationText, Project } from "ts-morph";
import { type DaemonNode, type Document, fileStemOf } from "../document";
import { expression, literal, type Scope } from "./expressions";
import { Module, type Variable } from "./module";

/** `Full` and `Pool` make `fullPool`. The type at the end keeps it from being a keyword. */
function variableName(name: string, type: string): string {
  const words = (name.match(/[A-Za-z\d]+/g) ?? [])
    .map((word) => capitalize(word === word.toUpperCase() ? word.toLowerCase() : word))
    .join("");
  if (!/^[A-Z]/.test(words)) return propertyKey(type) + (words || "1");
  return propertyKey(words.endsWith(type) && words !== type ? words : words + type);
}

class ProgramWriter {
  readonly modules = new Map<string, Module>();
  private readonly names = new Set<string>();
  private readonly app: Variable;

  constructor(private readonly document: Document) {
    const module = this.module("app");
    module.import("bareos-cdk", "App");
    const owner = document.owner === undefined ? "" : `, owner: ${literal(document.owner)}`;
    const codes = document.acknowledged.map(literal).join(", ");
    const acknowledge = codes && `, acknowledge: [${codes}]`;
    this.app = this.declare(
      module,
      "app",
      `new App({ target: ${document.target}${owner}${acknowledge} })`,
    );
  }

  private module(stem: string): Module {
    const name = this.document.split ? stem : "main";
    const module = this.modules.get(name) ?? new Module(name);
    this.modules.set(name, module);
    return module;
  }

  private declare(
    module: Module,
    wanted: string,
    code: string,
    comments: readonly string[] = [],
  ): Variable {
    // The number of names so far is almost always a free suffix, which avoids a long search.
    let name = this.names.has(wanted) ? `${wanted}2` : wanted;
    for (let suffix = this.names.size; this.names.has(name); suffix++) name = `${wanted}${suffix}`;
    this.names.add(name);
    const variable = { name, module, used: false, exported: false };
    module.statements.push({ comments, code, variable });
    return variable;
  }

  private addDaemon({ daemon, resources }: DaemonNode, parent: Variable): void {
    const variables = new Map<string, Variable>();
    for (const { resource, props, comments } of resources) {
      const module = this.module(daemon === "dir" ? fileStemOf(resource.type.section) : "hosts");
      const scope: Scope = {
        use(name) {
          module.import("bareos-cdk", name);
          return name;
        },
        variable(type, name) {
          const variable = variables.get(`${type} ${name}`);
          return variable && module.use(variable);
        },
      };
      const type = resource.type.name;
      if (daemon !== "dir") module.namespaces.add(daemon);
      const className = daemon === "dir" ? scope.use(type) : `${daemon}.${type}`;
      const args = [
        module.use(parent),
        literal(resource.name),
        ...(props?.entries.size ? [expression(props, scope, props.entries.size < 3)] : []),
      ].join(", ");
      const code = props ? `new ${className}(${args})` : `${className}.fromName(${args})`;
      const name = variableName(resource.name, daemon === "dir" ? type : capitalize(daemon) + type);
      variables.set(`${type} ${resource.name}`, this.declare(module, name, code, comments));
    }
  }

  write(): void {
    this.addDaemon(this.document.director, this.app);
    for (const [host, daemons] of groupBy(this.document.hosts, ({ host = "" }) => host)) {
      const module = this.module("hosts");
      module.import("bareos-cdk", "Host");
      const parent = this.declare(
        module,
        variableName(host, "Host"),
        `new Host(${module.use(this.app)}, ${literal(host)})`,
      );
      for (const daemon of daemons) this.addDaemon(daemon, parent);
    }
    const main = this.module("main");
    main.statements.push({ comments: [], code: `${main.use(this.app)}.synth()` });
    for (const { stem } of this.modules.values()) {
      if (stem !== main.stem) main.import(`./${stem}.js`);
    }
  }
}

/** The TypeScript files by path. */
export function writeTypeScript(document: Document): Map<string, string> {
  const writer = new ProgramWriter(document);
  writer.write();
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  return new Map(
    [...writer.modules.values()].map(({ stem, structures }) => [
      `${stem}.ts`,
      project.createSourceFile(`${stem}.ts`, { statements: structures }).getFullText(),
    ]),
  );
}
