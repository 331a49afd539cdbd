version: 1
kind: cylinder
description: >-
  The case of Nordebo et al. (2005), with L = 59 and an SNR of 100 dB. A steered, tapered array with three failed
  elements stands in for their radar antenna.
frequencyGHz: 8
scan: { radiusM: 0.459, zM: [-0.8, 0.8], rings: 129, azimuths: 120, noise: { snrDb: 100, seed: 1 } }
sourceSphere: { centerZM: -0.35, radiusM: 0.22 }
sources:
  - type: array
    centerM: [0.02, 0, -0.35]
    columns: 18
    rows: 14
    spacingM: 0.01875
    steerDeg: [0, 20]
    taperDb: -12
    failed: [{ column: 4, row: 9 }, { column: 5, row: 9 }, { column: 12, row: 3 }]
reconstruct:
  - { method: svd, order: 59 }
evaluate:
  sectorDeg: [40, 90]
  pointsM: [[0.4, 0.05, -0.2], [2, 0, 0.4]]
expect:
  - { metric: farErrorDb, max: -70 }
  - { metric: farBoundDb, max: -70 }
  - { metric: worstBoundDb, min: 0 }
  - { metric: trustedErrorDb, max: -30 }
  - { metric: snrDb, min: 99.5, max: 100.5 }
