version: 1
name: oof-cassegrain
description: A Cassegrain with three struts, its subreflector moved, and a planet half a beam wide as the source.
antenna:
  diameterM: 3
  focalLengthM: 1.2
  blockageRadiusM: 0.2
  struts: { count: 3, widthM: 0.06, angleDeg: 20 }
  subreflector: { eccentricity: 1.4, interfocalM: 0.9 }
frequencyGHz: 30
feed: { type: gaussian, taperDb: -12, taperAngleDeg: 11.9 }
deformations:
  - { type: zernike, n: 2, m: -2, amplitudeMm: 0.3 }
  - { type: zernike, n: 3, m: 1, amplitudeMm: -0.4 }
  - { type: zernike, n: 5, m: -3, amplitudeMm: 0.2 }
measurement:
  grid: { type: uv, points: 33, halfWidthDeg: 1.5 }
  power: { defocusMm: [-10, 0, 10], sourceArcsec: 400, noise: { peakOverNoise: 2000 } }
repeats: 4
reconstruct:
  - { method: oof }
expect:
  - { metric: errorOverBound, max: 1.3 }
  - { metric: order, min: 5, max: 5.5 }
