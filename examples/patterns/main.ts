import { App, BackedUpHost, DiskStorage, Rotation, Secret, StarterDirector } from "bareos-cdk";

const app = new App();
const master = Secret.fromEnv("BAREOS_MASTER_SECRET");
const secret = (label: string) => Secret.derived(master, label);
const [director, address] = ["bareos-dir", "backup.example.org"];

const storage = new DiskStorage(app, "File", { director, address, password: secret("storage") });
new StarterDirector(app, director, {
  address,
  storage,
  password: secret("console"),
  clientPassword: secret("self"),
});
const nightly = new Rotation(app, "Nightly", { storage, at: "21:00", window: "2 hours" });

for (const name of ["web1", "web2", "db1"]) {
  const connection = { director, address: `${name}.example.org`, password: secret(name) };
  new BackedUpHost(app, name, { ...connection, jobDefs: nightly, files: ["/etc", "/srv"] });
}

app.synth();
