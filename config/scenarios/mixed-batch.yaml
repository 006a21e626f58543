# A tray of labels as it comes to a commissioning station. 22 of the 27 can take a ucode.
version: 1
profile: speedway
tags:
  # New labels often share one EPC.
  - { name: blank, chip: monza-4qt, count: 20, epc: 300833B2DDD9014000000000 }
  - { name: short-tid, chip: ucode-g2xm }
  - { name: pulled-away, chip: m781, leaveAfterWords: 6 }
  - { name: too-small, chip: monza-r6, count: 2 }
  - { name: other-data, chip: higgs-3, userMemory: 3E0001020304 }
  - { name: locked, chip: monza-4qt, userMemoryLocked: true }
  - { name: done, chip: higgs-9, ucode: 0EFFFEC0000000000000000000010000 }
timeline:
  - { at: 2s, do: move, tags: pulled-away }
repeatEvery: 3s
