# The test girder of Gremmen (2021), in four-point bending. The gauge is an addition.
#   girderwatch rivets config/design/girder.yaml
girder:
  web: {height: 1000 mm, thickness: 18 mm}
  angles: {web-leg: 152 mm, outstanding-leg: 152 mm, thickness: 11 mm}
  modulus: 210 GPa
rivets:
  hole-diameter: 22 mm
  pitch: 200 mm              # one row in the middle of the leg, with a rivet at midspan
  stiffness: 300 kN/mm       # per shear plane
span: 5800 mm
loads:
  points:
    - {at: 1900 mm, force: 250 kN}
    - {at: 3900 mm, force: 250 kN}
gauge: {at: 2100 mm, height: 11 mm}   # on top of the outstanding leg
