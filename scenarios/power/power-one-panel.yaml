version: 1
name: power-one-panel
description: One of 48 panels raised by 0.2 mm, from three maps of power with 50 dB of noise on the field.
antenna:
  diameterM: 3
  focalLengthM: 1.2
  rings:
    - { innerM: 0.15, outerM: 0.6, panels: 8 }
    - { innerM: 0.6, outerM: 1.05, panels: 16 }
    - { innerM: 1.05, outerM: 1.5, panels: 24 }
frequencyGHz: 30
feed: { type: gaussian, taperDb: -12, taperAngleDeg: 64 }
deformations:
  - { type: panel, ring: 2, panel: 3, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 49, halfWidthDeg: 2.28 }
  noise: { snrDb: 50 }
  power: { defocusMm: [-20, 0, 20] }
repeats: 5
reconstruct:
  - { method: panel-fit }
  - { method: misell }
expect:
  - { method: panel-fit, metric: testMeanMm, min: 0.18, max: 0.22 }
  - { method: panel-fit, metric: rmsUMm, max: 0.012 }
  - { method: misell, metric: testMeanMm, min: 0.15, max: 0.22 }
  - { method: misell, metric: panelErrorRmsMm, max: 0.02 }
  - { metric: coverage, min: 0.85 }
