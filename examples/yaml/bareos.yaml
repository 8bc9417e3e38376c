# yaml-language-server: $schema=../../schema/bareos-25.schema.json
target: 25
include: [teams/*.yaml]

x-volumes: &volumes
  maximumVolumeBytes: 50 GiB
  volumeUseDuration: 23 hours

directors:
  bareos-dir:
    password: { onHost: /etc/bareos/secrets/director }
    queryFile: /usr/lib/bareos/scripts/query.sql
    messages: Standard

catalogs:
  MyCatalog: { dbName: bareos, dbUser: bareos }

messages:
  Standard:
    console: [all, "!skipped", "!saved"]
    catalog: [all, "!skipped", "!saved"]

storages:
  File:
    address: storage.example.org
    password: { onHost: /etc/bareos/secrets/storage }
    device: FileStorage
    mediaType: File

pools:
  Full: { <<: *volumes, labelFormat: Full-, volumeRetention: 365 days }
  Incremental: { <<: *volumes, labelFormat: Incremental-, volumeRetention: 30 days }

schedules:
  Weekly:
    run:
      - { level: Full, weekdays: sun, at: "21:00" }
      - Level=Incremental mon-sat at 21:00

jobDefs:
  Server:
    type: Backup
    messages: Standard
    storage: File
    pool: Incremental
    fullBackupPool: Full
    schedule: Weekly
    maxRunTime: 8 hours
