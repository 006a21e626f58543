# Roll cages with ucode markers in a cold room. One leaves for a while, the door is left open, and a battery runs low.
version: 1
profile: hci-extended
tags:
  - { name: cages, count: 3, ucode: 0EFFFEC0000000000000000000040001, interval: 640ms }
  - { name: visitor, kind: marker-old, ucode: 0EFFFEC0000000000000000000050001, rssi: -75 }
  - { name: probe, kind: onsemi-v5, address: "C0:00:00:00:00:A1", temperature: 4, humidity: 85, interval: 1s }
  - { name: phone, kind: other }
waitForClient: true
timeline:
  - { at: 10s, do: remove, tags: visitor }
  - { at: 15s, do: set, tags: probe, temperature: 9.5 }
  - { at: 30s, do: set, tags: probe, temperature: 4 }
  - { at: 40s, do: move, tags: visitor, rssi: -62, lowBattery: true }
repeatEvery: 1m
