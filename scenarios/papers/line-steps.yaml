version: 1
kind: line
description: Two runs of equal current, seen from three wavelengths at 20 dB, as in Antropov et al.
sources:
  - { from: 30, to: 40 }
  - { from: 70, to: 75 }
noise: { snrDb: 20, seed: 1 }
draws: 20
reconstruct:
  - { method: sparse, basis: steps }
  - { method: tikhonov }
expect:
  - { method: sparse, metric: errorOverOracle, max: 1.5 }
