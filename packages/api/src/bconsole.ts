// bconsole's resources. Create them in the scope of a Host.
import { bconsole } from "@bareos-cdk/constructs";

export import Console = bconsole.Console;
export type ConsoleProps = bconsole.ConsoleProps;
export import Director = bconsole.Director;
export type DirectorProps = bconsole.DirectorProps;
