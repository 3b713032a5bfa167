global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - fleet.rules.yml
  - gateway.rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["127.0.0.1:9093"]

scrape_configs:
  # Every collector. Each speaks for the whole fleet, gateways behind NAT included.
  - job_name: girderwatch-collector
    static_configs:
      - targets: ["127.0.0.1:9464"]

  # Only for gateways that Prometheus can reach. The label names the site even while it is down.
  - job_name: girderwatch
    static_configs:
      - targets: ["hal-bridge.example:8080"]
        labels: {site: hal-bridge}
