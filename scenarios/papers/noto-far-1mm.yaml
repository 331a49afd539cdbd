version: 1
description: Serra's tables 4.1 and 4.2. The test panel is raised by 1 mm; no noise.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 1 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
reconstruct:
  - { method: svd }
  - { method: fft }
expect:
  - { method: svd, metric: testMeanMm, min: 0.8, max: 1 }
  - { method: svd, metric: rmsUMm, max: 0.0175 }
  - { method: svd, metric: qT, min: 50 }
  - { method: fft, metric: testMeanMm, min: 0.825, max: 1 }
  - { method: fft, metric: rmsUMm, max: 0.0175 }
