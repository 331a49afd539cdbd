version: 1
description: Unequal bumps and dents on a deep dish show any fault of convention. The transmitter is 1500 m away.
antenna: { diameterM: 12, focalLengthM: 3.8 }
frequencyGHz: 12
feed: { type: gaussian, taperDb: -6, taperAngleDeg: 76.6 }
deformations: # higher than in the far field, where a plain transform has less ripple at the rim
  - { type: bump, xM: 1.2, yM: 0.4, heightMm: 1.2, widthM: 1.3 }
  - { type: bump, xM: 1.6, yM: 4.1, heightMm: 1.6, widthM: 1.3 }
  - { type: bump, xM: -2.9, yM: 0.9, heightMm: -1.4, widthM: 1.3 }
  - { type: bump, xM: -0.6, yM: -4.3, heightMm: -0.6, widthM: 1.6 }
measurement:
  grid: { type: uv, points: 45, halfWidthDeg: 2.2 }
  rangeM: 1500
  pivotZM: 1.9
reconstruct:
  - { method: fft }
expect:
  - { metric: conventionFaults, max: 0 }
  - { metric: mapErrorRmsMm, max: 0.08 } # a third of what a map of zeros scores
  - { metric: mappedShare, min: 0.7 } # errors count only where the map has points
