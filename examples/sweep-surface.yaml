# Two paths at once: a log range, and a list in which null leaves the key out.
version: 1
description: Every panel of a 12 m dish is displaced at random by more and more, and mapped in the far field and from 1 km.
antenna:
  diameterM: 12
  focalLengthM: 4.8
  rings:
    - { innerM: 0.6, outerM: 2.4, panels: 8 }
    - { innerM: 2.4, outerM: 4.2, panels: 16 }
    - { innerM: 4.2, outerM: 6, panels: 24 }
frequencyGHz: 22
deformations:
  - { type: randomPanels, rmsMm: 0.1, seed: 1 }
measurement:
  grid: { type: uv, points: 33, halfWidthDeg: 0.85 }
  noise: { snrDb: 70, seed: 1 }

sweep:
  deformations[0].rmsMm: { from: 0.003, to: 0.3, count: 5, scale: log }
  measurement.rangeM: [1000, null]
repeats: 5
