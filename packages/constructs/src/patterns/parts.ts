import type { Construct } from "constructs";
import type { PoolProps } from "../generated/dir/pool";
import * as fd from "../generated/fd/index";
import type { Host } from "../host";
import type { Parameters } from "./parameters";

/** Something that an app's patterns share, made on first use. */
export function perApp<Value>(create: () => Value): (scope: Construct) => Value {
  const values = new WeakMap<object, Value>();
  return ({ node: { root } }) => {
    if (!values.has(root)) values.set(root, create());
    return values.get(root) as Value;
  };
}

/** Volumes are labelled by Bareos and closed daily, because a retention counts from a volume's last write. */
export const poolBasics = (name: string, parameters: Parameters): PoolProps => ({
  labelFormat: `${name.replace(/[^\w.-]/g, "_")}-`,
  maximumVolumeBytes: parameters.pass("volumeSize", "50 GiB"),
  volumeUseDuration: "23 hours",
  storage: parameters.pass("storage"),
});

/** What a daemon sends to the director, which logs it with the job. */
export const toDirector = (director: string) =>
  ({ director: { to: director, types: ["all", "!skipped", "!restored"] } }) as const;

/** A file daemon that one director may use. */
export function addFileDaemon(
  host: Host,
  name: string,
  director: string,
  passwordKey: string,
  parameters: Parameters,
): fd.Client {
  parameters.own(
    new fd.Director(host, director, { password: parameters.pass<string>(passwordKey) }),
  );
  const messages = parameters.own(new fd.Messages(host, "Standard", toDirector(director)));
  return parameters.own(
    new fd.Client(host, name, { port: parameters.pass("port"), messages }),
    "fileDaemon",
  );
}
