# An invented deck girder with a cover plate, staggered rivets and a corroded stretch near midspan.
#   girderwatch rivets config/design/corroded-girder.yaml
units: us
girder:
  web: {height: 60 in, thickness: 1/2 in}
  angles: {web-leg: 6 in, outstanding-leg: 6 in, thickness: 5/8 in}
  cover-plates:
    - {width: 14 in, thickness: 5/8 in}
  modulus: 29000 ksi
rivets:
  hole-diameter: 15/16 in
  pitch: 3 in                # from one rivet to the next, which is in the other row
  rows: [2.25 in, 4.75 in]   # from the heel of the angle
  outstanding-row: {from-heel: 3.5 in, stagger: 3 in}
  clamping-stress: 12 ksi
span: 30 ft
loads:                       # this girder's half of two coupled bogies
  points:
    - {at: 5.75 ft, force: 36 kip}
    - {at: 11.75 ft, force: 36 kip}
    - {at: 18.25 ft, force: 36 kip}
    - {at: 24.25 ft, force: 36 kip}
dead-load: 0.5 kip/ft
section-loss: {angles: 1/8 in, cover-plate: 1/16 in, from: 13 ft, to: 15 ft}
gauge: {at: 16 ft, height: 0 in}      # under the cover plate, on sound steel
