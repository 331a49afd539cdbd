version: 1
kind: cylinder
description: Over many draws of the noise, the untruncated fit's variance is its Cramér–Rao bound.
frequencyGHz: 8
scan: { radiusM: 0.459, zM: [-0.8, 0.8], rings: 129, azimuths: 120, noise: { snrDb: 100, seed: 1 } }
sourceSphere: { centerZM: -0.35, radiusM: 0.09 }
sources:
  - { type: electric, positionM: [0.05, 0.02, -0.31], axis: [0, 0, 1] }
  - { type: electric, positionM: [-0.06, 0.05, -0.38], axis: [1, 1, 0], phaseDeg: 50, amplitude: 0.7 }
  - { type: magnetic, positionM: [0, -0.08, -0.33], axis: [1, 0, 1], phaseDeg: 100 }
  - { type: electric, positionM: [0.02, 0.01, -0.435], axis: [0, 1, 0.3], phaseDeg: 150, amplitude: 1.2 }
  - { type: magnetic, positionM: [-0.03, -0.03, -0.275], axis: [0, 0, 1], phaseDeg: -160, amplitude: 0.5 }
  - { type: electric, positionM: [0.085, -0.02, -0.35], axis: [1, 0, 0], phaseDeg: -110 }
reconstruct:
  - { method: least-squares, order: 30 }
evaluate: { sectorDeg: [10, 125] }
repeats: 40
expect:
  - { metric: varianceOverBound, min: 0.9, max: 1.1 }
