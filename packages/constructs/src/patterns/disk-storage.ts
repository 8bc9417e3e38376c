import type { Construct } from "constructs";
import { Storage, type StorageProps } from "../generated/dir/storage";
import * as sd from "../generated/sd/index";
import { Host } from "../host";
import type { Overrides, Ref, Secret } from "../runtime";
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
  /** The storage daemon's port, on both sides. */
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
const daemonsByHost = perApp(() => new Map<string, sd.Storage>());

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
    const existing = daemonsByHost(this).get(this.host.name);
    this.storageDaemon = existing ? parameters.overriding(existing, "storageDaemon") : this.#addDaemon();
    daemonsByHost(this).set(this.host.name, this.storageDaemon);

    // One job a device keeps jobs from being interleaved, and a media type of its own keeps volumes in their folder.
    this.devices = Array.from({ length: parameters.count("devices", MOST_DEVICES) ?? 4 }, (_, index) => {
      const device = new sd.Device(this.host, `${name}-${index + 1}`, {
        mediaType: name,
        deviceType: "File",
        archiveDevice: parameters.pass("path", "/var/lib/bareos/storage"),
        labelMedia: true,
        automaticMount: true,
        removableMedia: false,
        alwaysOpen: false,
        maximumConcurrentJobs: 1,
      });
      return parameters.own(device, "device");
    });
    const changer = parameters.own(
      new sd.Autochanger(this.host, name, { device: this.devices, changerDevice: "/dev/null", changerCommand: "" }),
    );
    const storage = new Storage(this, name, {
      address: parameters.pass<string>("address"),
      port: parameters.pass("port"),
      password: parameters.pass<string>("password"),
      device: changer,
      mediaType: name,
      maximumConcurrentJobs: this.devices.length,
    });
    this.storage = parameters.own(storage, "storage");
  }

  #addDaemon(): sd.Storage {
    const { host, _parameters: parameters } = this;
    const director = parameters.reference("director", "Director");
    parameters.own(new sd.Director(host, director, { password: parameters.pass<string>("password") }));
    const messages = parameters.own(new sd.Messages(host, "Standard", toDirector(director)));
    return parameters.own(
      new sd.Storage(host, `${this.name}-sd`, { port: parameters.pass("port"), messages }),
      "storageDaemon",
    );
  }
}
