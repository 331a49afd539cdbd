version: 1
description: Astigmatism and coma of over three turns of phase, with struts across the map, come back with no step of a turn, which would be 13 to 21 mm.
antenna: { preset: noto, struts: { count: 4, widthM: 0.8, angleDeg: 30 } }
frequencyGHz: 11.42
deformations:
  - { type: zernike, n: 2, m: -2, amplitudeMm: 28 }
  - { type: zernike, n: 3, m: 1, amplitudeMm: 6 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
reconstruct:
  - { method: svd }
  - { method: fft }
expect:
  - { metric: mapErrorRmsMm, max: 0.3 }
  - { metric: doubtfulPoints, max: 0 }
