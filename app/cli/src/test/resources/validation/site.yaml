# The details of docs/validation.md. The hal-*.csv spectra are Kafie-Martinez's (2017) for 60 trains a day, and
# stiffener-weld.csv is Schneider's (1986).
site: validation
details:
  - id: girder
    <<: &girder {dead-load: 1.24 ksi, stress-factor: 1.104}   # with an impact of 10.4%
    sn:
      curve: arema:D
      compare: [arema:C, en1993:71, arema:riveted, arema:riveted-tight, kulak:riveted]
  - id: falling
    <<: *girder
    sn: {curve: en1993:71, falling-limit: true}
  - id: stiffener
    sn: {curve: bs5400:F, deviations: 3}
  - id: hole
    <<: *girder
    crack: &hole
      geometry: corner-at-hole
      depth: 0.09 in
      length: 0.09 in
      thickness: 5/8 in
      hole-diameter: 29/32 in
      width: 5 in
      cracks: 2
      final-size: 0.5 in
  - {id: one-crack, <<: *girder, crack: {<<: *hole, cracks: 1}}
  - {id: thin, <<: *girder, crack: {<<: *hole, thickness: 1/2 in}}
  - {id: thick, <<: *girder, crack: {<<: *hole, thickness: 1 in}}
  - {id: clamped-2, <<: *girder, crack: {<<: *hole, residual-stress: -2 ksi}}
  - {id: clamped-6, <<: *girder, crack: {<<: *hole, residual-stress: -6 ksi}}
  - {id: clamped-10, <<: *girder, crack: {<<: *hole, residual-stress: -10 ksi}}
  - {id: clamped-14, <<: *girder, crack: {<<: *hole, residual-stress: -14 ksi}}
  - {id: tension-10, <<: *girder, crack: {<<: *hole, residual-stress: 10 ksi}}
  - {id: to-thickness, <<: *girder, crack: {<<: *hole, final-size: 5/8 in}}
