# How the error falls with the noise, for three methods, beside the Cramér–Rao bound.
# Run it with "holodish sweep" and this file's name.
version: 1
description: One panel of a 12 m dish is raised by 0.1 mm, and measured at signal-to-noise ratios from 50 to 90 dB.
antenna:
  diameterM: 12
  focalLengthM: 4.8
  rings:
    - { innerM: 0.6, outerM: 2.4, panels: 8 }
    - { innerM: 2.4, outerM: 4.2, panels: 16 }
    - { innerM: 4.2, outerM: 6, panels: 24 }
frequencyGHz: 22
feed: { type: gaussian, taperDb: -10, taperAngleDeg: 64 }
deformations:
  - { type: panel, ring: 2, panel: 4, pistonMm: 0.1 }
measurement:
  grid: { type: uv, points: 33, halfWidthDeg: 0.85 }
  noise: { snrDb: 70, seed: 1 }
reconstruct:
  - { method: svd }
  - { method: fft }
  - { method: panel-fit }

sweep:
  measurement.noise.snrDb: { from: 50, to: 90, step: 10 }
repeats: 20 # each variant is drawn 20 times, with fresh noise

# Limits on the means. "where" keeps one to some of the variants.
expect:
  - { method: panel-fit, metric: errorOverBound, min: 0.9, max: 1.1 }
  - { method: svd, metric: testMeanMm, min: 0.07, max: 0.1, where: { measurement.noise.snrDb: { min: 70 } } }
