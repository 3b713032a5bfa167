# Alerts from gateways that Prometheus scrapes itself. Each target needs a `site` label.
# BridgeAlarm and SiteSilent carry the same labels as in fleet.rules.yml, so Alertmanager sends one message if both fire.
groups:
  - name: girderwatch-gateway
    rules:
      - alert: BridgeAlarm
        expr: |
          max by (site, alarm, severity) (girderwatch_alarm_open == 1 or girderwatch_alarm_active == 1)
          unless on (site, alarm) girderwatch_alarm_acknowledged == 1
          unless on (site, alarm) girderwatch_alarm_shelved == 1
        keep_firing_for: 2m
        annotations:
          summary: "{{ $labels.site }}: alarm {{ $labels.alarm }} is not acknowledged"

      - alert: SiteSilent
        expr: max by (site) (up{job="girderwatch"}) == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} has not answered for 15 minutes"

      # The next three pass on the gateway's verdict, and set no limit of their own.
      - alert: LifeShort
        expr: |
          max by (site, detail, severity) (
            label_replace(girderwatch_verdict_finding{code="life_short"}, "severity", "$1", "level", "(.*)")
          )
        for: 1h
        annotations:
          summary: '{{ $labels.site }}: detail {{ $labels.detail }} has a short life; see its verdict'

      - alert: DamageSumReached
        expr: max by (site, detail) (girderwatch_verdict_finding{code="life_used_up"})
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.site }}: the life of detail {{ $labels.detail }} is used up"

      # Alarms have their own rule, which respects acknowledging and shelving.
      - alert: DetailFinding
        expr: |
          max by (site, detail, code, severity) (label_replace(
            girderwatch_verdict_finding{level=~"critical|warning", code!~"alarm_.*|life_short|life_used_up"},
            "severity", "$1", "level", "(.*)"
          ))
        annotations:
          summary: "{{ $labels.site }}: detail {{ $labels.detail }} has the finding {{ $labels.code }}"

      - alert: GaugeFaulty
        expr: min by (site, channel) (girderwatch_channel_healthy) == 0
        for: 30m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.site }}: channel {{ $labels.channel }} is faulty, and its details are not being counted"

      - alert: NoSamples
        expr: max by (site, channel) (rate(girderwatch_channel_samples_total[5m])) == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: channel {{ $labels.channel }} gives no samples"

      # A gateway with no `mqtt` section keeps its events too. Remove this rule if yours have none.
      - alert: OutboxStuck
        expr: max by (site) (girderwatch_outbox_backlog) > 0
        for: 1h
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.site }}: {{ $value }} events are waiting for the broker"
