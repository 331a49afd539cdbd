version: 1
description: Noto with its subreflector, whose diffraction would read as 0.25 mm of surface. Here the surface is smooth, and known.
antenna: noto-cassegrain
frequencyGHz: 11.42
feed: { type: gaussian, taperDb: -12, taperAngleDeg: 9.4 }
deformations:
  - { type: gravity, elevationDeg: 20, zenithMm: 1, horizonMm: 1.5 }
  - { type: bump, xM: 6, yM: -8, heightMm: 0.4, widthM: 5 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
reconstruct: [{ method: svd }, { method: fft }, { method: backus-gilbert }]
expect:
  - { metric: panelErrorRmsMm, max: 0.02 }
  - { method: fft, metric: mapErrorRmsMm, max: 0.02 } # svd rings in its outermost cells, with a subreflector or without
