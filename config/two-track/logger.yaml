# Stands in for the logger of site.yaml: a day and a half of trains on two tracks, one triggered file for each.
# The simulated girders are 8% stiffer than the drawings in site.yaml, as real ones often are.
site: logger
sources:
  - id: bridge
    type: simulator
    span: 55.5 ft
    section-modulus: 2850 in3
    sections:
      - {from: 0 ft, to: 10 ft, section-modulus: 1620 in3}
      - {from: 45.5 ft, to: 55.5 ft, section-modulus: 1620 in3}
    tracks: [north, south]
    trains: [hal-286, en1991-1, hal-263, en1991-6]
    speed: [40 mph, 55 mph]
    direction: both
    impact: arema
    ringing: 8 Hz
    rate: 100 Hz
    lead-in: 5 s
    quiet: 5 s
    sessions: [{start: "2026-05-04T06:00Z", count: 18, every: 2 h}]
    gauges:
      - {id: n1, at: 6 ft, shares: {north: 0.45, south: 0.05}}
      - {id: n2, at: 12 ft, shares: {north: 0.45, south: 0.05}}
      - {id: n3, at: 18 ft, shares: {north: 0.45, south: 0.05}}
      - {id: n4, at: 24 ft, shares: {north: 0.45, south: 0.05}}
      - {id: n5, at: 31.5 ft, shares: {north: 0.45, south: 0.05}}
      - {id: n6, at: 37.5 ft, shares: {north: 0.45, south: 0.05}}
      - {id: n7, at: 43.5 ft, shares: {north: 0.45, south: 0.05}}
      - {id: n8, at: 49.5 ft, shares: {north: 0.45, south: 0.05}}
      - {id: s1, at: 6 ft, shares: {north: 0.05, south: 0.45}}
      - {id: s2, at: 12 ft, shares: {north: 0.05, south: 0.45}}
      - {id: s3, at: 18 ft, shares: {north: 0.05, south: 0.45}}
      - {id: s4, at: 24 ft, shares: {north: 0.05, south: 0.45}}
      - {id: s5, at: 31.5 ft, shares: {north: 0.05, south: 0.45}}
      - {id: s6, at: 37.5 ft, shares: {north: 0.05, south: 0.45}}
      - {id: s7, at: 43.5 ft, shares: {north: 0.05, south: 0.45}}
      - {id: s8, at: 49.5 ft, shares: {north: 0.05, south: 0.45}}

channels:
  - {id: n1}
  - {id: n2}
  - {id: n3}
  - {id: n4}
  - {id: n5}
  - {id: n6}
  - {id: n7}
  - {id: n8}
  - {id: s1}
  - {id: s2}
  - {id: s3}
  - {id: s4}
  - {id: s5}
  - {id: s6}
  - {id: s7}
  - {id: s8}
