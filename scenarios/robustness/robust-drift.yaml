version: 1
description: Gain and phase drift and walk, and no visits to the axis record it.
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
  drift: { phaseDeg: 20, gainDb: 0.5, walkDeg: 5, seed: 2 }
repeats: 12
reconstruct:
  - { method: fft, fit: [phase, pointing] }
  - { method: panel-fit, fit: [phase, pointing] }
expect:
  - { metric: coverage, min: 0.85 }
