# A shelf of labelled books, from which one is borrowed and brought back every 20 seconds.
version: 1
profile: feig-lr1002
tags:
  - { name: books, count: 30, ucode: 0EFFFEC0000000000000000000010001 }
  - { name: borrowed, chip: tag-it-plus, ucode: 0EFFFEC0000000000000000000020001 }
  - { name: unlabelled, chip: icode-slix2 }
timeline:
  - { at: 5s, do: remove, tags: borrowed }
  - { at: 15s, do: move, tags: borrowed }
repeatEvery: 20s
