# yaml-language-server: $schema=../../../schema/bareos-25.schema.json
clients:
  web1: { address: web1.example.org, password: { onHost: /etc/bareos/secrets/web1 } }

fileSets:
  WebContent:
    include:
      options: { signature: XXH128 }
      file: [/srv/www, /etc/nginx]
    exclude:
      file: /srv/www/cache

jobs:
  backup-web1: { jobDefs: Server, client: web1, fileSet: WebContent, maximumBandwidth: 400 Mbit/s }
