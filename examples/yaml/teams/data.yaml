# yaml-language-server: $schema=../../../schema/bareos-25.schema.json
clients:
  db1: { address: db1.example.org, password: { onHost: /etc/bareos/secrets/db1 } }

fileSets:
  Dumps:
    include:
      options: { signature: XXH128, compression: LZ4 }
      file: /var/backups/postgres

jobs:
  backup-db1:
    jobDefs: Server
    client: db1
    fileSet: Dumps
    runScript:
      - { command: /usr/local/bin/dump-databases %l, runsWhen: Before }
