# A dataset draws afresh, for each sample, everything that has a seed.
# Run it with "holodish dataset", this file's name and --count.
version: 1
description: The Noto dish with every panel displaced at random, measured with noise and a few lost samples.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: randomPanels, rmsMm: 0.2, seed: 1 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  noise: { snrDb: 63, seed: 1 }
  dropout: { fraction: 0.002, seed: 1 }
