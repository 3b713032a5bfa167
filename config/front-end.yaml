# The serial front end, for kilohertz sampling without gaps. docs/front-end.md covers the board and its firmware.

site: river-bridge
data-dir: /var/lib/girderwatch

sources:
  - id: front-end
    type: serial
    path: /dev/ttyUSB0        # with several adapters, use the name under /dev/serial/by-id/
    rate: 1000 Hz             # RATE_HZ and BAUD of the firmware
    baud: 500000

channels:
  - {id: flange, source: front-end, input: 0, gauge-factor: 2.1, modulus: 200 GPa}

details:
  - id: flange-rivets
    channel: flange
    dead-load: 1.24 ksi       # the gauge was bonded under the dead load, and cannot see it
    sn: {curve: "arema:D"}

alarms:
  - {id: overload, detail: flange-rivets, watch: stress, above: 120 MPa, severity: critical}
