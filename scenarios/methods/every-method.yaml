version: 1
description: Every method on the same noise-free far field.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
reconstruct:
  - { method: svd }
  - { method: fft }
  - { method: backus-gilbert }
  - { method: panel-fit }
  - { method: sparse }
expect:
  - { metric: testMeanMm, min: 0.16, max: 0.201 }
  - { metric: worstOtherPanelMm, max: 0.01 }
