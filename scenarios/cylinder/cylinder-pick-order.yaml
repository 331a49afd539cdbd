version: 1
kind: cylinder
description: A noisy scan of all three components, where a wanted accuracy of −45 dB picks the order.
frequencyGHz: 8
scan:
  radiusM: 0.459
  zM: [-0.8, 0.8]
  rings: 129
  azimuths: 120
  components: [z, phi, rho]
  noise: { snrDb: 60, seed: 1 }
sourceSphere: { centerZM: -0.35, radiusM: 0.09 }
sources:
  - { type: array, centerM: [0, 0, -0.35], columns: 8, rows: 6, spacingM: 0.01875, polarization: horizontal }
reconstruct:
  - { method: least-squares, order: 50, accuracyDb: -45 }
evaluate: { sectorDeg: [30, 120] }
expect:
  - { metric: order, min: 20, max: 49 }
  - { metric: farBoundDb, max: -45 }
  - { metric: farErrorDb, max: -39 } # the bound is an RMS, and this is the worst of many directions
