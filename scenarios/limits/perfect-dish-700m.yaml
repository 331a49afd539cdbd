version: 1
description: At 33 dB at 700 m, sparse names no panel of a perfect dish.
antenna: noto
frequencyGHz: 11.42
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  rangeM: 700
  noise: { snrDb: 33, seed: 1 }
repeats: 100
reconstruct:
  - { method: sparse }
expect:
  - { method: sparse, metric: namedExactly, min: 0.9 }
