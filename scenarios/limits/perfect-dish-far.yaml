version: 1
description: At 58 dB in the far field, sparse names no panel of a perfect dish.
antenna: noto
frequencyGHz: 11.42
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  noise: { snrDb: 58, seed: 1 }
repeats: 100
reconstruct:
  - { method: sparse }
expect:
  - { method: sparse, metric: namedExactly, min: 0.9 }
