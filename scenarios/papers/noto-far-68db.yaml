version: 1
description: Bolli's table 1 and Serra's tables 4.3 and 4.4, at 68 dB. RMS_U is held to 15 % of Bolli's for svd, and to 25 % of Serra's for fft.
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
  - { method: svd, label: unfiltered, filterPercent: 100 }
  - { method: fft }
expect:
  - { method: svd, metric: rmsUMm, min: 0.034, max: 0.046 }
  - { method: fft, metric: rmsUMm, min: 0.03525, max: 0.05875 }
  - { method: svd, metric: testMeanMm, min: 0.14, max: 0.2 }
  - { method: fft, metric: testMeanMm, min: 0.14, max: 0.2 }
  - { method: svd, metric: testBoundMm, min: 0.009991, max: 0.010609 }
