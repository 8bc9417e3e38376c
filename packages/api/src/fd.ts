// The file daemon's resources. Create them in the scope of a Host.
import { fd } from "@bareos-cdk/constructs";

export import Client = fd.Client;
export type ClientProps = fd.ClientProps;
export import Director = fd.Director;
export type DirectorProps = fd.DirectorProps;
export import Messages = fd.Messages;
export type MessagesProps = fd.MessagesProps;
