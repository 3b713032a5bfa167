# A Raspberry Pi with the Waveshare High-Precision AD HAT (ADS1263) and two quarter bridges.
# docs/wiring.md shows the wiring. Try the file with: girderwatch check config/pi-ads1263.yaml

site: river-bridge            # names the MQTT topics: girderwatch/river-bridge/...
data-dir: /var/lib/girderwatch

sources:
  - id: hat
    type: ads1263
    rate: 200 Hz              # per channel; `check` says how fast this many inputs can be read
    gain: 32
    reference: supply         # the bridges are fed from the board's AVDD, so its drift cancels

channels:
  - id: flange
    source: hat
    input: AIN0-AIN1          # the bridge's two signal wires, positive first
    bridge: quarter
    gauge-factor: 2.1         # from the gauge's packet
    gauge-resistance: 350 ohm
    lead-resistance: 1.2 ohm  # of one of its three leads
    modulus: 200 GPa
    zero: track               # follows temperature drift between trains
  - id: stringer
    source: hat
    input: AIN2-AIN3
    gauge-factor: 2.1
    modulus: 200 GPa
    zero: track

details:
  - id: flange-rivets         # the rivet line of the bottom flange at midspan
    channel: flange
    dead-load: 1.24 ksi       # the gauge was bonded under the dead load, and cannot see it
    sn:
      curve: arema:D
      stress-factor: 1.15     # gross section at the gauge to net section at the holes
      prior-damage: 0.35      # from the line's traffic before monitoring began
    crack:                    # the largest crack that the last inspection could have missed
      geometry: corner-at-hole
      depth: 0.09 in
      length: 0.09 in
      thickness: 5/8 in
      hole-diameter: 29/32 in
      width: 5 in
      cracks: 2
  - id: stringer-cope
    channel: stringer
    sn: {curve: "arema:C"}

alarms:
  - {id: overload, detail: flange-rivets, watch: stress, above: 120 MPa, severity: critical}
  - {id: worn, detail: flange-rivets, watch: miner.damage, above: 0.8, severity: warning}
  - {id: inspect, detail: flange-rivets, watch: crack.remaining, below: 2 years, severity: warning}

mqtt:
  url: tcp://127.0.0.1:1883   # a broker on the gateway; docs/mqtt.md covers TLS and passwords
