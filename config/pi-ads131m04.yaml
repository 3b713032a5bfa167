# A Raspberry Pi with an ADS131M04 on SPI. It samples its inputs together, so two gauges can be combined.
# docs/wiring.md shows the wiring.

site: river-bridge
data-dir: /var/lib/girderwatch

sources:
  - id: adc
    type: ads131m04
    rate: 500 Hz              # or 1000, 2000, 4000
    excitation: 2.5 V         # 3.3 V would put the inputs out of the chip's range
    excitation-sense:         # input 3 reads the excitation through 2 kΩ and 1 kΩ, so its drift cancels
      input: 3
      divider: 3

channels:
  - {id: near, source: adc, input: 0, gauge-factor: 2.1, modulus: 200 GPa}
  - {id: far, source: adc, input: 1, gauge-factor: 2.1, modulus: 200 GPa}

details:
  - id: weld-toe
    channels: {near: 1.5, far: -0.5}   # extrapolates to the hot spot, where no gauge fits
    sn: {curve: "en1993:100"}

alarms:
  - {id: worn, detail: weld-toe, watch: miner.damage, above: 0.8, severity: warning}
