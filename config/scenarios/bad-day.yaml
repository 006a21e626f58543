# Poor radio, a wrong clock, and a link that fails in every way in turn.
version: 1
profile: fx9600
seed: 42
clock: 2000-01-01T00:00:00Z
tags:
  - { name: labels, chip: ucode-7xm, count: 100 }
faults:
  - { type: missed-read, probability: 0.2 }
  - { type: no-response, probability: 0.02 }
  - { type: weak-write, probability: 0.01 }
  - { type: tag-leaves, probability: 0.01, returnsAfter: 500ms }
  - { type: refuse, status: 401, before: ADD_ACCESSSPEC, nth: 5 }
waitForClient: true
timeline:
  - { at: 10s, do: inject, fault: { type: drop-link } }
  - { at: 20s, do: inject, fault: { type: stall-link, time: 5s } }
  - { at: 30s, do: unplug, antenna: 1 }
  - { at: 35s, do: plug, antenna: 1 }
  - { at: 40s, do: inject, fault: { type: half-open-link } }
  - { at: 80s, do: inject, fault: { type: reboot, time: 10s } }
repeatEvery: 2m
