version: 1
kind: cylinder
description: Six dipoles within 9 cm of the centre, on the scan of Nordebo et al. (2005), with no noise.
frequencyGHz: 8
scan: { radiusM: 0.459, zM: [-0.8, 0.8], rings: 129, azimuths: 120 }
sourceSphere: { centerZM: -0.35, radiusM: 0.09 }
sources:
  - { type: electric, positionM: [0.05, 0.02, -0.31], axis: [0, 0, 1] }
  - { type: electric, positionM: [-0.06, 0.05, -0.38], axis: [1, 1, 0], phaseDeg: 50, amplitude: 0.7 }
  - { type: magnetic, positionM: [0, -0.08, -0.33], axis: [1, 0, 1], phaseDeg: 100 }
  - { type: electric, positionM: [0.02, 0.01, -0.435], axis: [0, 1, 0.3], phaseDeg: 150, amplitude: 1.2 }
  - { type: magnetic, positionM: [-0.03, -0.03, -0.275], axis: [0, 0, 1], phaseDeg: -160, amplitude: 0.5 }
  - { type: electric, positionM: [0.085, -0.02, -0.35], axis: [1, 0, 0], phaseDeg: -110 }
reconstruct:
  - { method: svd, order: 30 }
evaluate: { sectorDeg: [40, 120] }
expect:
  - { metric: farErrorDb, max: -70 }
  - { metric: nearErrorDb, max: -70 }
  - { metric: resolutionFactor, min: 1.191, max: 1.211 }
