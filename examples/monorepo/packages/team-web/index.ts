import type { BackupPlatform } from "@example/platform";
import { FileSet } from "bareos-cdk";
import { Construct } from "constructs";

export class WebBackups extends Construct {
  constructor(scope: Construct, id: string, platform: BackupPlatform) {
    super(scope, id);
    const fileSet = new FileSet(this, "WebContent", {
      include: {
        options: [{ wildDir: "*/cache", exclude: true }, { signature: "XXH128" }],
        file: ["/srv/www", "/etc/nginx"],
      },
    });
    for (const host of ["web1", "web2", "web3"]) platform.addHost(this, host, { fileSet });
  }
}
