# Alerts from the collectors. Each collector reports the same fleet, so the rules take the greatest of their values.
groups:
  - name: girderwatch-fleet
    rules:
      # keep_firing_for spares people a false all-clear while a collector restarts.
      - alert: BridgeAlarm
        expr: |
          max by (site, alarm, severity) (girderwatch_fleet_alarm_open or girderwatch_fleet_alarm_active)
          unless on (site, alarm) girderwatch_fleet_alarm_acknowledged == 1
        keep_firing_for: 2m
        annotations:
          summary: "{{ $labels.site }}: alarm {{ $labels.alarm }} is not acknowledged"
          description: >-
            {{ with printf "girderwatch_fleet_alarm_info{site=%q,alarm=%q}" $labels.site $labels.alarm | query }}
            {{- . | first | label "message" }}{{ end }}

      # Passes on the gateways' verdicts. Alarms have their own rule, which respects acknowledging and shelving.
      - alert: DetailFinding
        expr: |
          max by (site, detail, code, severity) (label_replace(
            girderwatch_fleet_verdict_finding{level=~"critical|warning", code!~"alarm_.*"},
            "severity", "$1", "level", "(.*)"
          ))
        keep_firing_for: 2m
        annotations:
          summary: "{{ $labels.site }}: detail {{ $labels.detail }} has the finding {{ $labels.code }}"

      - alert: SiteSilent
        expr: max by (site) (girderwatch_fleet_site_silent_seconds) > 900
        keep_firing_for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.site }} has not been heard for {{ $value | humanizeDuration }}"
          description: Its alarms reach nobody. Check its power, its link and its certificate.

      # More are missing than a day ago, and have been for a quarter of an hour: an old gap does not alert for ever.
      - alert: EventsMissing
        expr: |
          max by (site) (girderwatch_fleet_missing_events)
          unless on (site) (
            max by (site) (girderwatch_fleet_missing_events)
            <= max by (site) (girderwatch_fleet_missing_events offset 1d)
          )
        for: 15m
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.site }}: {{ $value }} events never reached the database"
          description: "`girderwatch fleet` lists them. The damage sums are whole, since the gateway keeps them."

      - alert: MessagesRejected
        expr: max(delta(girderwatch_fleet_rejected_messages[1h])) > 0
        labels: {severity: info}
        annotations:
          summary: Malformed messages were set aside in the table girderwatch.rejected

      - alert: NoCollector
        expr: absent(girderwatch_collector_up == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No collector has both its broker and its database, so no bridge's alarms reach anyone
