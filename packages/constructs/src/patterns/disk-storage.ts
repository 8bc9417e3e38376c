import { rawValueOf, secretSourceOf } from "@bareos-cdk/core";
import type { Construct } from "constructs";
import { ANY_TARGET } from "../declared-value";
import { Storage, type StorageProps } from "../generated/dir/storage";
import * as sd from "../generated/sd/index";
import { Host } from "../host";
import { Pattern } from "../pattern/pattern";
import { isRefused } from "../pattern/refused";
import type { Overrides, Ref, Secret } from "../runtime";
import { sharedInApp } from "../tree";
import { nameOf } from "../values/types";
import { messagesTo } from "./shared/daemons";

export interface DiskStorageProps {
  /** The director that may connect. */
  readonly director: Ref<"Director">;
  /**
   * The host name or IP address at which the director and every client reach the storage daemon.
   */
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
   * @minimum 1
   * @maximum 1000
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
  /** Replaces properties of the storage daemon's Director, which lets the director in. */
  readonly storageDaemonDirector?: Overrides<sd.DirectorProps>;
  /** Replaces properties of the storage daemon's Messages. */
  readonly storageDaemonMessages?: Overrides<sd.MessagesProps>;
  /** Replaces properties of the Autochanger that groups the devices. */
  readonly autochanger?: Overrides<sd.AutochangerProps>;
  /** Replaces properties of each device. */
  readonly device?: Overrides<sd.DeviceProps>;
}

/** A machine's storage daemon, which the first disk storage on that machine makes. */
interface SharedDaemon {
  readonly firstName: string;
  readonly firstProps: DiskStorageProps;
  readonly daemon: sd.Storage;
  readonly director: sd.Director;
  readonly messages: sd.Messages;
}

const daemonsByHost = (scope: Construct) =>
  sharedInApp(scope, "storage-daemons", () => new Map<string, SharedDaemon>());

/** The values that a storage daemon has only once, in a form that can be compared. */
function connectionOf({ director, password, port }: DiskStorageProps) {
  return {
    director: nameOf(director),
    password: JSON.stringify(secretSourceOf(rawValueOf(password, () => undefined))),
    port: port ?? ANY_TARGET.type("sd", "Storage")?.find("port")?.default,
  };
}

/** The director's Storage, and the storage daemon with the file devices behind it. */
export class DiskStorage extends Pattern<"Storage"> {
  /** The director's side of the connection. */
  readonly storage: Storage;
  /** The machine. */
  readonly host: Host;
  /** The disk storages of one machine share it. */
  readonly storageDaemon: sd.Storage;
  /** Lets the director in. It is shared too. */
  readonly storageDaemonDirector: sd.Director;
  /** Sends the storage daemon's messages to the director. It is shared too. */
  readonly storageDaemonMessages: sd.Messages;
  /** Groups the devices, so that a job takes any free one. */
  readonly autochanger: sd.Autochanger;
  /** Named `<name>-1` and so on. */
  readonly devices: readonly sd.Device[];

  constructor(scope: Construct, name: string, props: DiskStorageProps) {
    super(scope, name, "Storage", props, "DiskStorage");
    props = this._checkProps(props);

    this.host = new Host(this, props.host ?? props.address);
    const existing = daemonsByHost(this).get(this.host.name);
    const shared = existing ?? this.#addDaemon(props);
    if (existing) this.#checkSameConnection(existing, props);
    this.storageDaemon = shared.daemon;
    this.storageDaemonDirector = shared.director;
    this.storageDaemonMessages = shared.messages;
    this._override(shared.daemon, props.storageDaemon);
    this._override(shared.director, props.storageDaemonDirector);
    this._override(shared.messages, props.storageDaemonMessages);

    // Bareos finds a volume by its media type, so each folder needs its own.
    const mediaType = props.mediaType ?? name;
    this.devices = Array.from({ length: props.devices ?? 4 }, (_, index) => {
      const device = new sd.Device(this.host, `${name}-${index + 1}`, {
        mediaType,
        deviceType: "File",
        archiveDevice: props.path ?? "/var/lib/bareos/storage",
        labelMedia: true,
        automaticMount: true,
        removableMedia: false,
        alwaysOpen: false,
        // Jobs that share a device are interleaved on its volume, and restore slowly.
        maximumConcurrentJobs: 1,
      });
      return this.addPart(device, props.device);
    });

    this.autochanger = new sd.Autochanger(this.host, name, {
      device: this.devices,
      changerDevice: "/dev/null",
      changerCommand: "",
    });
    this.addPart(this.autochanger, props.autochanger);

    this.storage = new Storage(this, name, {
      address: props.address,
      port: shared.firstProps.port,
      password: props.password,
      device: this.autochanger,
      mediaType,
      maximumConcurrentJobs: this.devices.length,
    });
    this.addPart(this.storage, props.storage);
  }

  #addDaemon(props: DiskStorageProps): SharedDaemon {
    const directorName = nameOf(props.director);
    const director = new sd.Director(this.host, directorName, { password: props.password });
    const messages = new sd.Messages(this.host, "Standard", messagesTo(directorName));
    const daemon = new sd.Storage(this.host, `${this.name}-sd`, {
      port: props.port,
      messages,
      // Otherwise a copy, a consolidation or a restore waits for an operator while another reads
      // the same volume.
      fileDeviceConcurrentRead: true,
    });
    const shared = {
      firstName: this.name,
      firstProps: props,
      director: this.addPart(director),
      messages: this.addPart(messages),
      daemon: this.addPart(daemon),
    };
    daemonsByHost(this).set(this.host.name, shared);
    return shared;
  }

  #checkSameConnection({ firstName, firstProps }: SharedDaemon, props: DiskStorageProps): void {
    const theirs = connectionOf(firstProps);
    const ours = connectionOf(props);
    for (const key of ["director", "password", "port"] as const) {
      if (props[key] === undefined || ours[key] === theirs[key]) continue;
      if (isRefused(props[key]) || isRefused(firstProps[key])) continue;
      const message = `it shares the storage daemon on ${this.host.name} with "${firstName}", so it needs the same ${key}.`;
      this._report("conflicting-directives", message, key);
    }
  }
}
