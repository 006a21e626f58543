# A pallet comes in past antenna 1, stands at antenna 2 and is taken away, again and again.
# A light barrier on input 1 sees it pass.
version: 1
profile: speedway-japan
airTime: typical
tags:
  - { name: pallet, count: 48, ucode: 0EFFFEC0000000000000000000020000, antennas: [] }
  - { name: stray, ucode: 0EFFFEC0000000000000000000030000, oid: nid, antennas: [2], rssi: -76 }
faults:
  - { type: missed-read, probability: 0.1 }
waitForClient: true
timeline:
  - { at: 1s, do: gpi, port: 1, high: true }
  - { at: 1s, do: move, tags: pallet, antennas: [1], rssi: -55 }
  - { at: 4s, do: move, tags: pallet, antennas: [1, 2], rssi: -65 }
  - { at: 5s, do: move, tags: pallet, antennas: [2] }
  - { at: 5s, do: gpi, port: 1, high: false }
  - { at: 15s, do: remove, tags: pallet }
repeatEvery: 1m
