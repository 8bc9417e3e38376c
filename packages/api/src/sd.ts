// The storage daemon's resources. Create them in the scope of a Host.
import { sd } from "@bareos-cdk/constructs";

export import Autochanger = sd.Autochanger;
export type AutochangerProps = sd.AutochangerProps;
export import Device = sd.Device;
export type DeviceProps = sd.DeviceProps;
export import Director = sd.Director;
export type DirectorProps = sd.DirectorProps;
export import Messages = sd.Messages;
export type MessagesProps = sd.MessagesProps;
export import Ndmp = sd.Ndmp;
export type NdmpProps = sd.NdmpProps;
export import Storage = sd.Storage;
export type StorageProps = sd.StorageProps;
