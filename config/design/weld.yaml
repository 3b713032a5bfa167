# The stiffener splice of Schneider (1986), welded 2.5 mm deep from each side.
#   girderwatch rivets config/design/weld.yaml
weld:
  thickness: 16 mm
  gap-width: 11 mm           # the unfused part of the thickness
  gap-height: 2 mm           # the gap's opening, along the stress
