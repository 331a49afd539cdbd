version: 1
kind: line
description: Four point sources, seen from three wavelengths at 20 dB, as in Antropov et al.
sources:
  - { from: 40 }
  - { from: 50 }
  - { from: 60 }
  - { from: 70 }
noise: { snrDb: 20, seed: 1 }
draws: 20
reconstruct:
  - { method: sparse }
  - { method: tikhonov }
expect:
  - { method: sparse, metric: errorOverOracle, max: 1.5 }
