# A Raspberry Pi with the Waveshare High-Precision AD/DA board (ADS1256). docs/wiring.md shows the wiring.

site: river-bridge
data-dir: /var/lib/girderwatch

sources:
  - id: board
    type: ads1256
    rate: 200 Hz
    excitation: 5.02 V        # as measured: this chip cannot cancel it, so it must also be steady

channels:
  - {id: flange, source: board, input: AIN2-AIN3, gauge-factor: 2.1, modulus: 200 GPa}

details:
  - id: flange-rivets
    channel: flange
    dead-load: 1.24 ksi       # the gauge was bonded under the dead load, and cannot see it
    sn: {curve: "arema:D"}

alarms:
  - {id: overload, detail: flange-rivets, watch: stress, above: 120 MPa, severity: critical}
