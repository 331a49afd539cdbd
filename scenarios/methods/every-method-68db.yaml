version: 1
description: Every method on the same far field at 68 dB.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  noise: { snrDb: 68, seed: 1 }
repeats: 40
reconstruct:
  - { method: svd }
  - { method: fft }
  - { method: backus-gilbert }
  - { method: panel-fit }
  - { method: sparse }
expect:
  - { metric: testMeanMm, min: 0.14, max: 0.21 }
  - { method: panel-fit, metric: errorOverBound, max: 1.1 }
  - { metric: errorOverBound, max: 1.25 }
