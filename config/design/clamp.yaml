# The riveted joint of Kafie-Martinez (2017): two equal plates and one rivet.
#   girderwatch clamp config/design/clamp.yaml
#   girderwatch clamp config/design/clamp.yaml --cooling
units: us
plate-thickness: 5/8 in      # of each plate
shank-diameter: 7/8 in
hole-diameter: 29/32 in
head-diameter: 1 3/8 in
outer-diameter: 5 in         # of the disc of plate that is modelled
modulus: 28000 ksi
poisson: 0.28
yield-stress: 36 ksi
clamping-stress: 12 ksi      # the measured mean; with --cooling, the heads settle to it
cooling:
  from: 1000 °C
  to: 20 °C
  friction: 0.3
  heat-transfer: 1           # of the heated plates; cold ones are shown beside them
