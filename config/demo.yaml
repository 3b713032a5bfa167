# The site of 'girderwatch demo': heavy-axle trains over the riveted plate girder of Kafie-Martinez (2017).
# It needs no hardware, and 'girderwatch run' takes it as it is.
site: demo
data-dir: state

sources:
  - id: track
    type: simulator
    trains: [hal-263, hal-286, hal-315]   # 110 cars of 263, 286 and 315 kip, in turn
    speed: [35 mph, 45 mph]
    ringing: 8 Hz
    lead-in: 30 s
    quiet: 3 min                          # a test track: some 300 trains a day
    pace: 100                             # times real time

channels:
  - {id: q1, input: q1}
  - {id: mid, input: mid}
  - {id: q3, input: q3}

details:
  - id: midspan-rivet
    place: bottom flange at midspan
    channel: mid
    dead-load: 1.24 ksi
    sn:
      curve: arema:D
      stress-factor: 1.104                # gross to net section
      prior-damage: 0.62                  # from the decades before the gauge
    crack:
      geometry: corner-at-hole
      depth: 0.09 in
      length: 0.09 in
      thickness: 5/8 in
      hole-diameter: 29/32 in
      width: 5 in
      cracks: 2
      final-size: 0.5 in
  - id: quarter-rivet
    place: bottom flange at the west quarter point
    channel: q1
    dead-load: 0.93 ksi
    sn: {curve: "arema:D", stress-factor: 1.104, prior-damage: 0.21}
  - id: stiffener-weld
    place: stiffener at the east quarter point
    channel: q3
    stress-factor: 0.8
    sn: {curve: "en1993:80", prior-damage: 0.05}
  - id: flange-rivets
    place: every rivet of the bottom flange
    along: {from: 0 ft, to: 55.5 ft, every: 4 in}   # no gauge: from each train's load
    dead-load: 1.24 ksi
    sn: {curve: "arema:D", stress-factor: 1.104, prior-damage: 0.4}

traffic:
  span: 55.5 ft
  girders: 2
  section-modulus: 2641.04 in3
  sections: [{from: 0 ft, to: 9 ft, section-modulus: 1400 in3}]   # the cover plates end here
  gauges: [{channel: q1, at: 13.875 ft}, {channel: mid, at: 27.75 ft}, {channel: q3, at: 41.625 ft}]

alarms:
  - id: heavy-train
    detail: midspan-rivet
    watch: stress
    above: 61.5 MPa
    action: Check the train's weight in the log.
  - id: crack-life
    detail: midspan-rivet
    watch: crack.remaining
    below: 2 years
    severity: critical
    action: Inspect the rivet holes at midspan.
  - {id: worn, detail: midspan-rivet, watch: miner.damage, above: 0.8}
