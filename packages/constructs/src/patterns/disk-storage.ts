import { secretSourceOf } from "@bareos-cdk/core";
import type { Construct } from "constructs";
import { Storage, type StorageProps } from "../generated/dir/storage";
import * as sd from "../generated/sd/index";
import { Host } from "../host";
import type { Overrides, Ref, Secret } from "../runtime";
import type { Parameters } from "./parameters";
import { perApp, toDirector } from "./parts";
import { Pattern } from "./pattern";

export interface DiskStorageProps {
  /** The director that may connect. */
  readonly director: Ref<"Director">;
  /** The host name or IP address at which the director and every client reach the storage daemon. */
  readonly address: string;
  /** The password between the director and the storage daemon. Storages on one machine share it. */
  readonly password: Secret | string;
  /**
   * The folder that holds the volumes. It must exist, and Bareos must be allowed to write to it.
   * @default "/var/lib/bareos/storage"
   */
  readonly path?: string;
  /**
   * How many jobs can use it at once.
   * @default 4
   */
  readonly devices?: number;
  /**
   * The media type, on both sides. To take over existing volumes, give theirs.
   * @default the name
   */
  readonly mediaType?: string;
  /** The storage daemon's port, on both sides. Storages on one machine share it. */
  readonly port?: number;
  /**
   * The machine's folder under `hosts/`.
   * @default the address
   */
  readonly host?: string;
  /** Replaces properties of the director's Storage. */
  readonly storage?: Overrides<StorageProps>;
  /** Replaces properties of the storage daemon. */
  readonly storageDaemon?: Overrides<sd.StorageProps>;
  /** Replaces properties of each device. */
  readonly device?: Overrides<sd.DeviceProps>;
}

const MOST_DEVICES = 1000;
const USUAL_PORT = "9103";
const daemonsByHost = perApp(() => new Map<string, DiskStorage>());

/** What a storage daemon has only once, in a form that can be compared. */
function connectionOf(parameters: Parameters): Record<string, string | undefined> {
  const [password, port] = [parameters.raw("password"), parameters.raw("port")];
  return {
    director: parameters.nameIn("director"),
    password: JSON.stringify(password && secretSourceOf(password)),
    port: port?.kind === "scalar" ? String(port.value) : undefined,
  };
}

/** The director's Storage, and the storage daemon with the devices behind it. It stands for the Storage. */
export class DiskStorage extends Pattern<"Storage"> {
  readonly storage: Storage;
  readonly host: Host;
  /** Shared by the disk storages of one machine. */
  readonly storageDaemon: sd.Storage;
  readonly devices: readonly sd.Device[];

  constructor(scope: Construct, name: string, props: DiskStorageProps) {
    super(scope, name, "Storage", "DiskStorage", props);
    const parameters = this._parameters;
    this.host = new Host(this, parameters.text("host") ?? parameters.nameIn("address") ?? name);
    const first = daemonsByHost(this).get(this.host.name) ?? this;
    daemonsByHost(this).set(this.host.name, first);
    this.storageDaemon = first === this ? this.#addDaemon() : this.#shareDaemon(first);
    // One job a device keeps jobs from being interleaved, and a media type of its own keeps volumes in their folder.
    this.devices = Array.from(
      { length: parameters.count("devices", MOST_DEVICES) ?? 4 },
      (_, index) => {
        const device = new sd.Device(this.host, `${name}-${index + 1}`, {
          mediaType: parameters.pass("mediaType", name),
          deviceType: "File",
          archiveDevice: parameters.pass("path", "/var/lib/bareos/storage"),
          labelMedia: true,
          automaticMount: true,
          removableMedia: false,
          alwaysOpen: false,
          maximumConcurrentJobs: 1,
        });
        return parameters.own(device, "device");
      },
    );
    const changer = parameters.own(
      new sd.Autochanger(this.host, name, {
        device: this.devices,
        changerDevice: "/dev/null",
        changerCommand: "",
      }),
    );
    const storage = new Storage(this, name, {
      address: parameters.pass<string>("address"),
      port: first._parameters.pass("port"),
      password: parameters.pass<string>("password"),
      device: changer,
      mediaType: parameters.pass("mediaType", name),
      maximumConcurrentJobs: this.devices.length,
    });
    this.storage = parameters.own(storage, "storage");
  }

  #shareDaemon(first: DiskStorage): sd.Storage {
    const parameters = this._parameters;
    const theirs = connectionOf(first._parameters);
    for (const [key, value] of Object.entries(connectionOf(parameters))) {
      if (value === undefined || value === (theirs[key] ?? (key === "port" ? USUAL_PORT : value)))
        continue;
      const message = `it shares the storage daemon on ${this.host.name} with "${first.name}", so it needs the same ${key}.`;
      parameters.report(
        "conflicting-directives",
        message,
        parameters.raw(key)?.at ?? parameters.at,
      );
    }
    return parameters.overriding(first.storageDaemon, "storageDaemon");
  }

  #addDaemon(): sd.Storage {
    const { host, _parameters: parameters } = this;
    const director = parameters.reference("director", "Director");
    parameters.own(
      new sd.Director(host, director, { password: parameters.pass<string>("password") }),
    );
    const messages = parameters.own(new sd.Messages(host, "Standard", toDirector(director)));
    return parameters.own(
      new sd.Storage(host, `${this.name}-sd`, { port: parameters.pass("port"), messages }),
      "storageDaemon",
    );
  }
}
