# Two nights of laps on a test track in Colorado, with a retrofit between them and one flat wheel. It needs no hardware:
#
#   girderwatch run config/test-track.yaml --exit-at-end
#   girderwatch trains config/test-track.yaml --by day
#   girderwatch compare config/test-track.yaml --before 2026-03-07 --after 2026-03-08
site: test-track
data-dir: test-track/state
time-zone: America/Denver                 # the clocks go forward between the two nights
day-starts: "12:00"                       # so that a night is one day

sources:
  - id: loop
    type: simulator
    pace: max
    rate: 500 Hz
    trains:
      - consist:
          - {count: 2, length: 70 ft, weight: 415 kip, axles: [5.5 ft, 12.5 ft, 19.5 ft, 50.5 ft, 57.5 ft, 64.5 ft]}
          - {count: 20, length: 53 ft, weight: 315 kip, axles: [3.25 ft, 9.25 ft, 43.75 ft, 49.75 ft]}
    speed: [38 mph, 42 mph]
    direction: both
    load-scatter: 0.02
    quiet: 220 s                          # a lap takes four minutes
    sessions:
      - {start: "2026-03-07T23:36-07:00", count: 12}
      - {start: "2026-03-08T23:36-06:00", count: 12}
    flats:
      - {axle: 59, blow: 270 kN, at: 10 ft}   # of car 14; 'at' makes it strike the detector on every lap
    gauges:
      - {id: q1, at: 13.875 ft}
      - {id: mid, at: 27.75 ft}
      - {id: q3, at: 41.625 ft}
      - {id: rail, at: 10 ft, axle-detector: 0.6 m}
      - {id: plate, at: 27.75 ft, faults: [{kind: gain, size: 0.8, after: 12 h}]}   # the retrofit takes a fifth of the stress

channels: [{id: q1}, {id: mid}, {id: q3}, {id: rail}, {id: plate}]

details:
  - {id: cover-plate, place: end of the cover plate, channel: plate, sn: {curve: "arema:E"}}
  - {id: midspan-rivet, place: bottom flange at midspan, channel: mid, sn: {curve: "arema:D"}}

traffic:
  span: 55.5 ft
  girders: 2
  section-modulus: 2641.04 in3
  gauges:
    - {channel: q1, at: 13.875 ft}
    - {channel: mid, at: 27.75 ft}
    - {channel: q3, at: 41.625 ft}
    - {channel: rail, at: 10 ft, axle-detector: 0.6 m}
