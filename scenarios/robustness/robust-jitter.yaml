version: 1
description: The pointing jitters by 5″. The error bars learn that, and the fit is weighted by it.
antenna:
  diameterM: 8
  focalLengthM: 3.2
  rings:
    - { innerM: 0.5, outerM: 1.7, panels: 8 }
    - { innerM: 1.7, outerM: 2.9, panels: 12, offsetDeg: 10 }
    - { innerM: 2.9, outerM: 4, panels: 20, offsetDeg: -4 }
frequencyGHz: 24
feed: { type: gaussian, taperDb: -10, taperAngleDeg: 64 }
deformations:
  - { type: panel, ring: 2, panel: 5, pistonMm: 0.25 }
measurement:
  grid: { type: uv, points: 37, halfWidthDeg: 1.25 }
  noise: { snrDb: 65, seed: 1 }
  pointing: { jitterArcsec: 5, seed: 2 }
repeats: 12
reconstruct:
  - { method: fft, fit: [phase, pointing] }
  - { method: panel-fit, fit: [phase, pointing] }
expect:
  - { metric: coverage, min: 0.85 }
  - { method: panel-fit, metric: panelErrorRmsMm, max: 0.008 } # clean data give 0.003
