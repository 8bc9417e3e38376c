// The platform team owns the director. Each product team's package adds its own hosts and jobs.
import { BackupPlatform } from "@example/platform";
import { DataBackups } from "@example/team-data";
import { WebBackups } from "@example/team-web";
import { App } from "bareos-cdk";

const app = new App();
const platform = new BackupPlatform(app, "platform");
new WebBackups(app, "web", platform);
new DataBackups(app, "data", platform);
app.synth();
