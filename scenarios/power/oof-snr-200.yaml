version: 1
name: oof-snr-200
description: The same surface, with the peak 200 times the noise on the power. Each map has its own gain, baseline and pointing.
antenna: { diameterM: 3, focalLengthM: 1.2, blockageRadiusM: 0.15 }
frequencyGHz: 30
feed: { type: gaussian, taperDb: -12, taperAngleDeg: 64 }
deformations:
  - { type: zernike, n: 2, m: 2, amplitudeMm: 0.2 }
  - { type: zernike, n: 2, m: -2, amplitudeMm: -0.12 }
  - { type: zernike, n: 3, m: 1, amplitudeMm: 0.25 }
  - { type: zernike, n: 3, m: -3, amplitudeMm: 0.2 }
  - { type: zernike, n: 4, m: 0, amplitudeMm: 0.12 }
  - { type: zernike, n: 4, m: -2, amplitudeMm: 0.18 }
measurement:
  grid: { type: uv, points: 41, halfWidthDeg: 1.9 }
  power:
    defocusMm: [-20, 0, 20]
    noise: { peakOverNoise: 200 }
    errors:
      - { gainDb: 1.5, baseline: 0.05, pointingArcsec: [120, -60] }
      - { baseline: 0.01 }
      - { gainDb: -2, baseline: 0.08, pointingArcsec: [-40, 150] }
repeats: 20
reconstruct:
  - { method: oof }
expect:
  - { metric: errorOverBound, min: 0.7, max: 1.3 }
  - { metric: reducedChiSquare, min: 0.95, max: 1.05 }
