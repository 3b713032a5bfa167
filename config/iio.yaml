# A converter with a Linux IIO driver, on any gateway. docs/wiring.md has the udev rule that it needs.
# Raspberry Pi OS may lack this converter's driver: try 'modinfo ad7768-1' before you buy one.

site: river-bridge
data-dir: /var/lib/girderwatch

sources:
  - id: kernel
    type: iio
    device: ad7768-1          # as in /sys/bus/iio/devices/iio:device*/name
    rate: 1000 Hz

channels:
  - id: flange
    source: kernel
    input: voltage0
    excitation: 2.5 V         # IIO gives volts, so the channel says what feeds the bridge
    amplifier-gain: 100       # of an amplifier between the bridge and the converter
    gauge-factor: 2.1
    modulus: 200 GPa

details:
  - id: flange-rivets
    channel: flange
    dead-load: 1.24 ksi       # the gauge was bonded under the dead load, and cannot see it
    sn: {curve: "arema:D"}

alarms:
  - {id: overload, detail: flange-rivets, watch: stress, above: 120 MPa, severity: critical}
