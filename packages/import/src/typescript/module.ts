import { compareText } from "@bareos-cdk/core";
import { type StatementStructures, StructureKind, type WriterFunction } from "ts-morph";
import { commentLines } from "./expressions";

/** A variable, which is declared only if something uses it. */
export interface Variable {
  readonly name: string;
  readonly module: Module;
  used: boolean;
  exported: boolean;
}

interface Statement {
  readonly comments: readonly string[];
  readonly code: string;
  readonly variable?: Variable;
}

const MOST_ON_A_LINE = 6;

const importList = (names: string[]): string[] | WriterFunction =>
  names.length <= MOST_ON_A_LINE
    ? names
    : (writer) => writer.newLine().write(names.map((name) => `${name},\n`).join(""));

/** One source file. */
export class Module {
  readonly statements: Statement[] = [];
  /** The daemons whose classes it uses. */
  readonly namespaces = new Set<string>();
  private readonly imports = new Map<string, Set<string>>();

  constructor(readonly stem: string) {}

  import(specifier: string, name?: string): void {
    const names = this.imports.get(specifier) ?? new Set<string>();
    this.imports.set(specifier, name === undefined ? names : names.add(name));
  }

  use(variable: Variable): string {
    variable.used = true;
    variable.exported ||= variable.module !== this;
    if (variable.module !== this) this.import(`./${variable.module.stem}.js`, variable.name);
    return variable.name;
  }

  get structures(): (string | StatementStructures)[] {
    const kind = StructureKind.ImportDeclaration;
    const named = [...this.imports].map(
      ([moduleSpecifier, names]) =>
        ({
          kind,
          moduleSpecifier,
          namedImports: importList([...names].sort(compareText)),
        }) as const,
    );
    const isPackage = ({ moduleSpecifier }: { moduleSpecifier: string }) =>
      !moduleSpecifier.startsWith(".");
    return [
      ...named.filter(isPackage),
      ...[...this.namespaces]
        .sort()
        .map(
          (daemon) =>
            ({ kind, moduleSpecifier: `bareos-cdk/${daemon}`, namespaceImport: daemon }) as const,
        ),
      ...named.filter((each) => !isPackage(each)),
      // As text, because ts-morph would give a variable's object literal a hanging indent.
      ...this.statements.map(({ comments, code, variable }) => {
        const declaration = variable?.used
          ? `${variable.exported ? "export " : ""}const ${variable.name} = `
          : "";
        return ["", ...commentLines(comments), `${declaration}${code};`].join("\n");
      }),
    ];
  }
}
