# Critical alerts page whoever is on call, and repeat until someone acknowledges the alarm. The rest go by mail.
global:
  smtp_smarthost: mail.example:587
  smtp_from: girderwatch@railway.example

route:
  receiver: maintenance
  group_by: [alertname, site]
  repeat_interval: 24h
  routes:
    - matchers: ['severity = "critical"']
      receiver: on-call
      group_wait: 0s
      group_interval: 1m
      repeat_interval: 30m
    - matchers: ['alertname =~ "BridgeAlarm|LifeShort|DamageSumReached"', 'severity = "warning"']
      receiver: bridge-engineers

# With no collector every site seems silent.
inhibit_rules:
  - source_matchers: ['alertname = "NoCollector"']
    target_matchers: ['alertname = "SiteSilent"']

receivers:
  - name: on-call
    webhook_configs:
      - url: https://pager.example/girderwatch
    email_configs:
      - to: control-room@railway.example
  - name: bridge-engineers
    email_configs:
      - to: bridges@railway.example
  - name: maintenance
    email_configs:
      - to: maintenance@railway.example
