# For `girderwatch collect` and `girderwatch fleet`. Paths are relative to this file.

mqtt:
  url: ssl://broker.example:8883
  tls:
    ca: ca.crt
    certificate: collector.crt      # with the common name role:collector
    key: collector.key
  share: false                      # true divides the load between collectors; read docs/fleet.md first

database:
  url: postgresql://127.0.0.1:5432/fleet
  username: collector
  password-file: database.secret
  # keep: 5 years                   # drops older months of events; without it all are kept

metrics:                            # for Prometheus, at /metrics; off when absent
  port: 9464
  bind: 127.0.0.1

units: si
