version: 1
description: The feed's taper is -15 dB and not the -12 dB assumed, and gain, phase and pointing are unknown.
antenna: noto
frequencyGHz: 11.42
feed: { type: gaussian, taperDb: -12, taperAngleDeg: 76 }
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
  - { type: actualFeed, feed: { type: gaussian, taperDb: -15, taperAngleDeg: 76 } }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
  rangeM: 700
  gain: { gainDb: 7, phaseDeg: 170 }
  pointing: { offsetArcsec: [20, -12] }
reconstruct:
  - { method: panel-fit, fit: [phase, pointing] }
expect:
  - { method: panel-fit, metric: testMeanMm, min: 0.196, max: 0.204 }
