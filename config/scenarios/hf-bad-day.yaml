# Awkward chips to commission, on a noisy line whose cable is pulled once.
version: 1
profile: cr95hf
seed: 7
tags:
  - { name: plain, count: 3 }
  - { name: needs-option-flag, chip: tag-it-plus }
  - { name: two-octet-blocks, chip: m24lr64e, dsfid: FF }
  - { name: no-dsfid, chip: tag-it-standard }
  - { name: library-book, dsfid: 3E, dsfidLocked: true, afi: 07 }
  - { name: torn, leaveAfterWrites: 3 }
faults:
  - { type: noise, probability: 0.02 }
  - { type: lost-answer, probability: 0.05 }
  - { type: tag-leaves, probability: 0.02, returnsAfter: 500ms }
waitForClient: true
timeline:
  - { at: 2s, do: inject, fault: { type: unplug, time: 1s } }
  - { at: 5s, do: move, tags: torn }
