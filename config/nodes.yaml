# Two remote nodes, one over CoAP with DTLS and one over MQTT. docs/nodes.md defines what they send.
# First make the node's key, next to this file: openssl rand -hex 16 > pier.key

site: river-bridge
data-dir: /var/lib/girderwatch

sources:
  - id: pier                  # also the node's DTLS identity
    type: coap
    key-file: pier.key
    rate: 200 Hz
  - id: abutment              # publishes on strain/abutment
    type: mqtt
    url: tcp://127.0.0.1:1883
    rate: 200 Hz

channels:                     # `input` names the node's SenML records
  - {id: flange, source: pier, input: g1, unit: microstrain, modulus: 200 GPa}
  - {id: end-post, source: abutment, input: g1, unit: microstrain, modulus: 200 GPa}

details:
  - {id: flange-rivets, channel: flange, sn: {curve: "arema:D"}}
  - {id: end-post-rivets, channel: end-post, sn: {curve: "arema:D"}}
