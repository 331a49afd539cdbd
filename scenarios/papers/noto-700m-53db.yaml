version: 1
description: Serra's chapter 5, at 700 m and 53 dB. RMS_U may be no worse than Serra's.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  rangeM: 700
  noise: { snrDb: 53, seed: 1 }
repeats: 40
reconstruct:
  - { method: svd, filterPercent: 55 }
  - { method: svd, label: unfiltered, filterPercent: 100 }
  - { method: fft }
expect:
  - { method: svd, metric: rmsUMm, max: 0.032 }
  - { method: unfiltered, metric: rmsUMm, max: 0.032 }
  - { method: svd, metric: testMeanMm, min: 0.135, max: 0.2 }
  - { method: unfiltered, metric: testMeanMm, min: 0.135, max: 0.2 }
  - { method: svd, metric: testBoundMm, min: 0.002619, max: 0.002781 }
