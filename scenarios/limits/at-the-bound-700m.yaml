version: 1
description: At 33 dB at 700 m, the panel fit reaches the bound with honest error bars, and sparse names the one panel.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  rangeM: 700
  noise: { snrDb: 33, seed: 1 }
repeats: 100
reconstruct:
  - { method: panel-fit }
  - { method: sparse }
expect:
  - { method: panel-fit, metric: errorOverBound, min: 0.9, max: 1.1 }
  - { method: panel-fit, metric: coverage, min: 0.93, max: 0.97 }
  - { method: panel-fit, metric: reducedChiSquare, min: 0.97, max: 1.03 }
  - { method: sparse, metric: namedExactly, min: 0.9 }
