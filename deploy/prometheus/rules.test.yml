# promtool test rules rules.test.yml
rule_files: [fleet.rules.yml, gateway.rules.yml]
evaluation_interval: 1m

tests:
  - name: an alarm reaches people once, with its message, until it is acknowledged
    interval: 1m
    input_series:
      - series: girderwatch_fleet_alarm_active{instance="a", site="hal", alarm="overload", severity="critical"}
        values: 1x20
      - series: girderwatch_fleet_alarm_active{instance="b", site="hal", alarm="overload", severity="critical"}
        values: 1x20
      - series: girderwatch_fleet_alarm_acknowledged{instance="a", site="hal", alarm="overload"}
        values: 0x9 1x10
      - series: girderwatch_fleet_alarm_info{instance="a", site="hal", alarm="overload", message="130 MPa at midspan"}
        values: 1x20
    alert_rule_test:
      - eval_time: 0m
        alertname: BridgeAlarm
        exp_alerts:
          - exp_labels: {site: hal, alarm: overload, severity: critical}
            exp_annotations:
              summary: "hal: alarm overload is not acknowledged"
              description: 130 MPa at midspan
      - {eval_time: 15m, alertname: BridgeAlarm}

  - name: a site goes silent, and then the collector
    interval: 1m
    input_series:
      - series: girderwatch_fleet_site_silent_seconds{site="hal"}
        values: 180+60x30
      - series: girderwatch_collector_up
        values: 1x19 0x10
    alert_rule_test:
      - {eval_time: 10m, alertname: SiteSilent}
      - eval_time: 17m
        alertname: SiteSilent
        exp_alerts:
          - exp_labels: {site: hal, severity: warning}
            exp_annotations:
              summary: hal has not been heard for 20m 0s
              description: Its alarms reach nobody. Check its power, its link and its certificate.
      - {eval_time: 22m, alertname: NoCollector}
      - eval_time: 26m
        alertname: NoCollector
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No collector has both its broker and its database, so no bridge's alarms reach anyone

  - name: a gap alerts for a day
    interval: 5m
    input_series:
      - series: girderwatch_fleet_missing_events{site="hal"}
        values: 3x300
      - series: girderwatch_fleet_rejected_messages
        values: 0 1x300
    alert_rule_test:
      - {eval_time: 10m, alertname: EventsMissing}
      - eval_time: 20m
        alertname: EventsMissing
        exp_alerts:
          - exp_labels: {site: hal, severity: info}
            exp_annotations:
              summary: "hal: 3 events never reached the database"
              description: "`girderwatch fleet` lists them. The damage sums are whole, since the gateway keeps them."
      - {eval_time: 1450m, alertname: EventsMissing}
      - eval_time: 20m
        alertname: MessagesRejected
        exp_alerts:
          - exp_labels: {severity: info}
            exp_annotations:
              summary: Malformed messages were set aside in the table girderwatch.rejected
      - {eval_time: 2h, alertname: MessagesRejected}

  - name: a gateway that is scraped itself
    interval: 1m
    input_series:
      - {series: 'up{job="girderwatch", site="hal"}', values: 1x70}
      - {series: 'up{job="girderwatch", site="far"}', values: 0x70}
      - {series: 'girderwatch_alarm_active{site="hal", alarm="worn", severity="warning"}', values: 1x70}
      - {series: 'girderwatch_alarm_active{site="hal", alarm="overload", severity="critical"}', values: 0x70}
      - {series: 'girderwatch_alarm_acknowledged{site="hal", alarm="worn"}', values: 0x70}
      - {series: 'girderwatch_alarm_active{site="hal", alarm="noisy", severity="info"}', values: 1x70}
      - {series: 'girderwatch_alarm_shelved{site="hal", alarm="noisy"}', values: 1x70}
      - {series: 'girderwatch_alarm_shelved{site="hal", alarm="worn"}', values: 0x70}
      - {series: 'girderwatch_verdict_finding{site="hal", detail="g1", code="life_short", level="warning"}', values: 1x70}
      - {series: 'girderwatch_verdict_finding{site="hal", detail="g1", code="crack_found", level="warning"}', values: 1x70}
      - {series: 'girderwatch_verdict_finding{site="hal", detail="g1", code="alarm_active", level="warning"}', values: 1x70}
      - {series: 'girderwatch_verdict_finding{site="hal", detail="g1", code="unwatched", level="unknown"}', values: 1x70}
      - {series: 'girderwatch_verdict_finding{site="hal", detail="g2", code="life_used_up", level="critical"}', values: 1x70}
      - {series: 'girderwatch_fleet_verdict_finding{site="far", detail="g9", code="fracture", level="critical"}', values: 1x70}
      - {series: 'girderwatch_channel_healthy{site="hal", channel="c1"}', values: 1x70}
      - {series: 'girderwatch_channel_healthy{site="hal", channel="c2"}', values: 0x70}
      - {series: 'girderwatch_channel_samples_total{site="hal", channel="c1"}', values: 0+12000x70}
      - {series: 'girderwatch_channel_samples_total{site="hal", channel="c2"}', values: 500x70}
      - {series: 'girderwatch_outbox_backlog{site="hal"}', values: 7x70}
    alert_rule_test:
      - eval_time: 65m
        alertname: BridgeAlarm
        exp_alerts:
          - exp_labels: {site: hal, alarm: worn, severity: warning}
            exp_annotations: {summary: "hal: alarm worn is not acknowledged"}
      - eval_time: 65m
        alertname: SiteSilent
        exp_alerts:
          - exp_labels: {site: far, severity: warning}
            exp_annotations: {summary: far has not answered for 15 minutes}
      - eval_time: 65m
        alertname: LifeShort
        exp_alerts:
          - exp_labels: {site: hal, detail: g1, severity: warning}
            exp_annotations: {summary: "hal: detail g1 has a short life; see its verdict"}
      - eval_time: 65m
        alertname: DamageSumReached
        exp_alerts:
          - exp_labels: {site: hal, detail: g2, severity: critical}
            exp_annotations: {summary: "hal: the life of detail g2 is used up"}
      - eval_time: 65m
        alertname: DetailFinding
        exp_alerts:
          - exp_labels: {site: hal, detail: g1, code: crack_found, severity: warning}
            exp_annotations: {summary: "hal: detail g1 has the finding crack_found"}
          - exp_labels: {site: far, detail: g9, code: fracture, severity: critical}
            exp_annotations: {summary: "far: detail g9 has the finding fracture"}
      - eval_time: 65m
        alertname: GaugeFaulty
        exp_alerts:
          - exp_labels: {site: hal, channel: c2, severity: info}
            exp_annotations: {summary: "hal: channel c2 is faulty, and its details are not being counted"}
      - eval_time: 65m
        alertname: NoSamples
        exp_alerts:
          - exp_labels: {site: hal, channel: c2, severity: warning}
            exp_annotations: {summary: "hal: channel c2 gives no samples"}
      - eval_time: 65m
        alertname: OutboxStuck
        exp_alerts:
          - exp_labels: {site: hal, severity: info}
            exp_annotations: {summary: "hal: 7 events are waiting for the broker"}
