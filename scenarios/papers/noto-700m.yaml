version: 1
description: Serra's chapter 5. The test panel is seen from 700 m; no noise.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  rangeM: 700
reconstruct:
  - { method: svd }
  - { method: fft }
expect:
  - { method: svd, metric: testMeanMm, min: 0.15, max: 0.2 }
  - { method: svd, metric: rmsUMm, max: 0.005 }
  - { method: svd, metric: singularValues, min: 3060, max: 3740 }
