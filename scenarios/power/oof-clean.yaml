version: 1
name: oof-clean
description: A lopsided surface of 175 µm RMS, from three maps of power without noise.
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
  power: { defocusMm: [-20, 0, 20] }
reconstruct:
  - { method: oof }
expect:
  - { metric: mapErrorRmsMm, max: 0.003 }
  - { metric: order, min: 4, max: 4 }
