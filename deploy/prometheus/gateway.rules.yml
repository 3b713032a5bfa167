# Alerts from gateways that Prometheus scrapes itself. Each target needs a `site` label.
# BridgeAlarm and SiteSilent carry the same labels as in fleet.rules.yml, so Alertmanager sends one message if both fire.
groups:
  - name: girderwatch-gateway
    rules:
      - alert: BridgeAlarm
        expr: |
          max by (site, alarm, severity) (girderwatch_alarm_active == 1)
          unless on (site, alarm) girderwatch_alarm_acknowledged == 1
          unless on (site, alarm) girderwatch_alarm_shelved == 1
        keep_firing_for: 2m
        annotations:
          summary: "{{ $labels.site }}: alarm {{ $labels.alarm }} is active and not acknowledged"

      - alert: SiteSilent
        expr: max by (site) (up{job="girderwatch"}) == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} has not answered for 15 minutes"

      - alert: LifeShort
        expr: |
          min by (site, detail) ({__name__=~"girderwatch_(miner|crack)_remaining_years"}) < 5
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: '{{ $labels.site }}: detail {{ $labels.detail }} has {{ $value | printf "%.1f" }} years left'

      # With the estimate for the time not monitored, as the gateway's own alarms have it. An unknown estimate adds nothing.
      - alert: DamageSumReached
        expr: |
          max by (site, detail) (
            girderwatch_miner_damage + (girderwatch_miner_estimated_damage > 0) or girderwatch_miner_damage
          ) >= 1
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }}: Miner's sum of detail {{ $labels.detail }} has reached 1"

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
