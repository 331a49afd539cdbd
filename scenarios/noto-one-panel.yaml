version: 1
description: >-
  The test case of Bolli et al. (2008): one panel of the Noto 32 m dish is raised by 0.2 mm, and found again from the
  noise-free far field.
antenna: noto
frequencyGHz: 11.42
feed: { type: dipole, polarization: x }
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
reconstruct:
  - { method: svd }
expect:
  - { method: svd, metric: testMeanMm, min: 0.16, max: 0.2 }
  - { method: svd, metric: rmsUMm, max: 0.0035 }
  - { method: svd, metric: qT, min: 50 }
  - { method: svd, metric: harmonics, min: 190, max: 232 }
  - { method: svd, metric: singularValues, min: 3060, max: 3740 }
  - { method: svd, metric: resolutionM, min: 0.45, max: 0.52 }
