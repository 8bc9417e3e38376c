import {
  capitalize,
  type Destination,
  type Directive,
  destinationForm,
  type ResolvedResource,
  usualCommandOf,
} from "@bareos-cdk/core";
import { quote } from "./values";

/** A destination uses the command that was set last before it, so one with its own stands between two settings. */
export function printDestinations({ key, name }: Directive, resource: ResolvedResource): string[] {
  const { commandKey } = destinationForm(key);
  return resource.list<Destination>(key).flatMap(({ to, types, command }) => {
    const line = [
      name,
      ...(to.length > 0 ? [to.map(quote).join(", ")] : []),
      types.join(", "),
    ].join(" = ");
    const usual = usualCommandOf(resource, key);
    if (!commandKey || command === undefined || command === usual) return [line];
    const setCommand = (text: string) => `${capitalize(commandKey)} = ${quote(text)}`;
    return [setCommand(command), line, setCommand(usual)];
  });
}
