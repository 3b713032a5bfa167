# A campaign on a two-track bridge of 1928: 16 gauges, a triggered logger, and every rivet of two flanges.
# In this folder:
#   girderwatch simulate --site logger.yaml --out records     # in place of your own logger's files
#   girderwatch run site.yaml --exit-at-end
#   girderwatch report site.yaml --out report.html
site: two-track
data-dir: state
units: us

sources:
  - {id: logger, type: file, path: records, pace: max}

channels:
  - {id: n1, input: n1}
  - {id: n2, input: n2}
  - {id: n3, input: n3}
  - {id: n4, input: n4}
  - {id: n5, input: n5}
  - {id: n6, input: n6}
  - {id: n7, input: n7}
  - {id: n8, input: n8}
  - {id: s1, input: s1}
  - {id: s2, input: s2}
  - {id: s3, input: s3}
  - {id: s4, input: s4}
  - {id: s5, input: s5}
  - {id: s6, input: s6}
  - {id: s7, input: s7}
  - {id: s8, input: s8}

defaults:
  details:
    dead-load: 1.24 ksi
    sn: {curve: "arema:D", stress-factor: 1.104}

details:
  - id: north-flange
    place: rivets of the north girder's bottom flange
    along: {from: 0 ft, to: 55.5 ft, every: 4 in}
    shares: {north: 0.45, south: 0.05}
  - id: south-flange
    place: rivets of the south girder's bottom flange
    along: {from: 0 ft, to: 55.5 ft, every: 4 in}
    shares: {north: 0.05, south: 0.45}
  - {id: north-gauge, channel: n4}
  - {id: south-gauge, channel: s4}

traffic:
  span: 55.5 ft
  section-modulus: 2641 in3
  sections:                               # the cover plates end 10 ft from each support
    - {from: 0 ft, to: 10 ft, section-modulus: 1500 in3}
    - {from: 45.5 ft, to: 55.5 ft, section-modulus: 1500 in3}
  tracks:
    - id: north
      gauges:
        - {channel: n1, at: 6 ft, share: 0.45}
        - {channel: n2, at: 12 ft, share: 0.45}
        - {channel: n3, at: 18 ft, share: 0.45}
        - {channel: n4, at: 24 ft, share: 0.45}
        - {channel: n5, at: 31.5 ft, share: 0.45}
        - {channel: n6, at: 37.5 ft, share: 0.45}
        - {channel: n7, at: 43.5 ft, share: 0.45}
        - {channel: n8, at: 49.5 ft, share: 0.45}
        - {channel: s4, at: 24 ft, share: 0.05}
    - id: south
      gauges:
        - {channel: s1, at: 6 ft, share: 0.45}
        - {channel: s2, at: 12 ft, share: 0.45}
        - {channel: s3, at: 18 ft, share: 0.45}
        - {channel: s4, at: 24 ft, share: 0.45}
        - {channel: s5, at: 31.5 ft, share: 0.45}
        - {channel: s6, at: 37.5 ft, share: 0.45}
        - {channel: s7, at: 43.5 ft, share: 0.45}
        - {channel: s8, at: 49.5 ft, share: 0.45}
        - {channel: n4, at: 24 ft, share: 0.05}

tonnage:
  past:
    - {from: 1928, to: 1965, mgt-per-year: 6, trains: hal-263, load-factor: 0.7}   # lighter cars
    - {from: 1965, to: 1995, mgt-per-year: {north: 14, south: 9}, trains: hal-263}
    - {from: 1995, to: 2026, mgt-per-year: {north: 24, south: 16}, trains: hal-286}
  future: {mgt-per-year: {north: 24, south: 16}, trains: hal-286}   # a day and a half is too short to tell
