import type { ResolvedResource } from "../model/resolved-resource";
import type { Check, CheckContext } from "./check";

const isSet = (resource: ResolvedResource, key: string): boolean => {
  const value = resource.own.get(key)?.value;
  return Array.isArray(value) ? value.length > 0 : value !== undefined;
};

function checkListenAddresses(resource: ResolvedResource, { report }: CheckContext): void {
  for (const key of resource.own.keys()) {
    if (!key.endsWith("ddresses") || !isSet(resource, key)) continue;
    const rival = [
      key.slice(0, -2),
      key.replace(/^addresses$/, "port").replace(/Addresses$/, "Port"),
    ].find((each) => isSet(resource, each));
    if (rival)
      report(
        "conflicting-directives",
        resource,
        `${rival} cannot stand beside ${key}; move it in there.`,
        rival,
      );
  }
}

function checkPam(console: ResolvedResource, { report }: CheckContext): void {
  if (!console.flag("usePamAuthentication")) return;
  const rival = console.type.directives.find(
    ({ kind, key }) => (kind === "acl" || key === "profile") && isSet(console, key),
  );
  if (!rival) return;
  const message = `${rival.key} cannot stand beside usePamAuthentication; give the rights to a User instead.`;
  report("conflicting-directives", console, message, rival.key);
}

function checkDroplet(device: ResolvedResource, { report }: CheckContext): void {
  if (
    device.text("deviceType")?.toLowerCase() !== "droplet" ||
    device.number("maximumConcurrentJobs") <= 1
  )
    return;
  report(
    "conflicting-directives",
    device,
    "a Droplet device takes one job at a time.",
    "maximumConcurrentJobs",
  );
}

/** Directives that the daemon refuses together. */
export const conflicts: Check = (context) => {
  for (const config of context.daemons) {
    for (const self of config.selves) checkListenAddresses(self, context);
    for (const device of config.defined("Device")) checkDroplet(device, context);
  }
  for (const console of context.director.defined("Console")) checkPam(console, context);
};
