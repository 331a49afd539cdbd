version: 1
description: Unequal bumps and dents on a deep dish show any fault of convention. An even grid, with no sample on the axis.
antenna: { diameterM: 12, focalLengthM: 3.8 }
frequencyGHz: 12
feed: { type: gaussian, taperDb: -6, taperAngleDeg: 76.6 }
deformations:
  - { type: bump, xM: 1.2, yM: 0.4, heightMm: 0.3, widthM: 1.3 }
  - { type: bump, xM: 1.6, yM: 4.1, heightMm: 0.4, widthM: 1.3 }
  - { type: bump, xM: -2.9, yM: 0.9, heightMm: -0.35, widthM: 1.3 }
  - { type: bump, xM: -0.6, yM: -4.3, heightMm: -0.15, widthM: 1.6 }
measurement:
  grid: { type: uv, points: 44, halfWidthDeg: 2.2 }
reconstruct:
  - { method: fft }
expect:
  - { metric: conventionFaults, max: 0 }
  - { metric: mapErrorRmsMm, max: 0.02 } # a third of what a map of zeros scores
  - { metric: mappedShare, min: 0.7 } # errors count only where the map has points
