version: 1
description: Serra's tables 4.1 and 4.2. The test panel is raised by 0.3 mm; no noise.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.3 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
reconstruct:
  - { method: svd }
  - { method: fft }
expect:
  - { method: svd, metric: testMeanMm, min: 0.24, max: 0.3 }
  - { method: svd, metric: rmsUMm, max: 0.00525 }
  - { method: svd, metric: qT, min: 50 }
  - { method: fft, metric: testMeanMm, min: 0.2475, max: 0.3 }
  - { method: fft, metric: rmsUMm, max: 0.00525 }
