# A simulated riveted girder that is nearly worn out. docs/remedies.md follows it from its alarm to a retrofit.
#   girderwatch run config/design/worn-girder.yaml --exit-at-end
site: worn-girder
data-dir: state
sources:
  - id: traffic
    type: simulator
    pace: max
    count: 6                     # trains
    trains: [hal-263, hal-286, hal-315]
    section-modulus: 1800 in3    # gross
    rate: 20 Hz
    noise: 0 MPa
    quiet: 2 h
channels:
  - {id: midspan, source: traffic, input: mid}
details:
  - id: flange
    channel: midspan
    dead-load: 12 MPa
    sn:
      curve: en1993:71
      unwelded: true
      riveted: true
      stress-factor: 1.104       # gross to net section
      prior-damage: 0.85         # from the traffic before the gauge
alarms:
  - {id: worn, detail: flange, watch: miner.damage, above: 0.8, severity: warning}
