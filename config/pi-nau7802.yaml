# A Raspberry Pi with a NAU7802 module on I2C and one 350 Ω quarter bridge. docs/wiring.md shows the wiring.

site: river-bridge
data-dir: /var/lib/girderwatch

sources:
  - id: module
    type: nau7802
    rate: 320 Hz              # a second input would leave 23 Hz for each, too slow for most trains

channels:
  - {id: flange, source: module, input: 1, gauge-factor: 2.1, modulus: 200 GPa}

details:
  - id: flange-rivets
    channel: flange
    dead-load: 1.24 ksi       # the gauge was bonded under the dead load, and cannot see it
    sn: {curve: "arema:D"}

alarms:
  - {id: overload, detail: flange-rivets, watch: stress, above: 120 MPa, severity: critical}
