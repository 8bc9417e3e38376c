// Reads each pattern's description, props and fields from its TypeScript source.
import { basename } from "node:path";
import type { PatternParameter, PatternSpec } from "@bareos-cdk/json-schema";
import {
  type ClassDeclaration,
  type InterfaceDeclaration,
  type JSDocableNode,
  Project,
  type PropertySignature,
} from "ts-morph";
import { codegenError } from "../codegen-error";

export interface PatternSource extends PatternSpec {
  readonly name: string;
  /** Its file's name, without the extension. */
  readonly module: string;
}

const PLAIN_KINDS: Readonly<Record<string, PatternParameter["kind"]>> = {
  string: "text",
  boolean: "boolean",
  number: "integer",
  DurationLike: "duration",
  SizeLike: "size",
  Objective: "objective",
  "Secret | string": "password",
  "RunOverrides & RunDates": "run",
};

const helpOf = (node: JSDocableNode): string =>
  (node.getJsDocs().at(-1)?.getDescription() ?? "").trim().replace(/\s+/g, " ");

function tagOf(node: JSDocableNode, name: string): string | undefined {
  const tag = node
    .getJsDocs()
    .flatMap((doc) => doc.getTags())
    .find((each) => each.getTagName() === name);
  return tag && (tag.getCommentText()?.trim() ?? "");
}

function typeOf(text: string): Pick<PatternParameter, "kind" | "of" | "list"> | undefined {
  const item = /^OneOrMany<(.*)>$/.exec(text)?.[1];
  const itemType = item && typeOf(item);
  if (itemType) return { ...itemType, list: true };
  const referenced = /^Ref<"([\w.]+)">$/.exec(text)?.[1];
  if (referenced) return { kind: "reference", of: referenced };
  const overridden = /^Overrides<([\w.]+)Props>$/.exec(text)?.[1];
  if (overridden) return { kind: "overrides", of: overridden };
  const kind = PLAIN_KINDS[text];
  return kind && { kind };
}

function parameterOf(property: PropertySignature): PatternParameter {
  const key = property.getName();
  const typeText = property.getTypeNode()?.getText() ?? "";
  const type = typeOf(typeText);
  const help = helpOf(property);
  const place = `${property.getSourceFile().getFilePath()}:${property.getStartLineNumber()}`;
  if (!type) {
    throw codegenError(`${key} has the type ${typeText}, which has no form in YAML.`, place);
  }
  if (!help) {
    throw codegenError(`${key} needs a JSDoc comment, which becomes its help text.`, place);
  }
  const bound = (name: string) => {
    const text = tagOf(property, name);
    return text === undefined ? undefined : Number(text);
  };
  return {
    key,
    help,
    ...type,
    list: type.list || tagOf(property, "alsoList") !== undefined || undefined,
    required: !property.hasQuestionToken() || undefined,
    default: tagOf(property, "default"),
    minimum: bound("minimum"),
    maximum: bound("maximum"),
  };
}

/**
 * Inherited properties come first. One that is declared again takes the place of the inherited one.
 */
function propertiesOf(
  props: InterfaceDeclaration,
  all: readonly InterfaceDeclaration[],
): PropertySignature[] {
  const baseNames = props.getExtends().map((clause) => clause.getText());
  const bases = all.filter((each) => baseNames.includes(each.getName()));
  const properties = [
    ...bases.flatMap((base) => propertiesOf(base, all)),
    ...props.getProperties(),
  ];
  return [...new Map(properties.map((property) => [property.getName(), property])).values()];
}

/** Required parameters are listed first, and overrides last. */
function rank({ required, kind }: PatternParameter): number {
  if (required) return 0;
  return kind === "overrides" ? 2 : 1;
}

function patternOf(
  declaration: ClassDeclaration,
  interfaces: readonly InterfaceDeclaration[],
): PatternSource[] {
  const resourceType = /^Pattern<"(\w+)">$/.exec(declaration.getExtends()?.getText() ?? "")?.[1];
  if (!resourceType) return [];
  const name = declaration.getNameOrThrow();
  const file = declaration.getSourceFile().getFilePath();
  const props = interfaces.find((each) => each.getName() === `${name}Props`);
  if (!props) throw codegenError(`${name} needs an interface named ${name}Props.`, file);
  const fields = declaration.getProperties().filter((field) => !field.getName().startsWith("#"));
  return [
    {
      name,
      module: basename(file, ".ts"),
      description: helpOf(declaration),
      resourceType,
      parameters: propertiesOf(props, interfaces)
        .map(parameterOf)
        .sort((a, b) => rank(a) - rank(b)),
      fields: fields.map((field) => ({
        name: field.getName(),
        type: field.getTypeNodeOrThrow().getText(),
        help: helpOf(field),
      })),
    },
  ];
}

/**
 * @param sources The text of the patterns' files, and of those that hold props which they share, by
 * path.
 */
export function readPatterns(sources: ReadonlyMap<string, string>): PatternSource[] {
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const files = [...sources].map(([path, text]) => project.createSourceFile(path, text));
  const interfaces = files.flatMap((file) => file.getInterfaces());
  return files
    .flatMap((file) => file.getClasses())
    .flatMap((declaration) => patternOf(declaration, interfaces));
}
