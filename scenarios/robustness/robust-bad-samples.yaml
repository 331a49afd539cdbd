version: 1
description: Four spikes and a dead row, which are found and left out.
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
  spikes: { count: 4, levelDb: -20, seed: 2 }
  deadRows: { rows: [14] }
repeats: 3
reconstruct:
  - { method: fft, fit: [phase, pointing] }
  - { method: panel-fit, fit: [phase, pointing] }
expect:
  - { metric: coverage, min: 0.85 }
  - { metric: worstOtherPanelMm, max: 0.015 } # about twice that of clean data
  - { metric: leftOutSamples, min: 40, max: 41 }
