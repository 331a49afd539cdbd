version: 1
description: An offset Gregorian the size of a MeerKAT dish, with one panel raised and its subreflector out of place.
antenna:
  diameterM: 13.5
  focalLengthM: 5.486
  offsetM: 6.75
  # The subreflector and the panels are made up. This tilt of its axis meets Mizugutch's condition, so there is little cross-polar field.
  subreflector: { eccentricity: 0.4, interfocalM: 2.1, axisTiltDeg: 17.9 }
  rings:
    - { innerM: 0, outerM: 2.6, panels: 6 }
    - { innerM: 2.6, outerM: 4.8, panels: 14 }
    - { innerM: 4.8, outerM: 6.75, panels: 20 }
frequencyGHz: 3
feed: { type: gaussian, taperDb: -11, taperAngleDeg: 33 }
deformations:
  - { type: panel, ring: 3, panel: 4, pistonMm: 1 }
  - { type: subreflectorShift, offsetMm: [0, 0, 6] }
measurement:
  grid: { type: uv, points: 33, halfWidthDeg: 5.4 }
  pivotZM: 2.1
  noise: { snrDb: 75, seed: 1 }
reconstruct:
  - { method: fft, fit: [phase, pointing, focus] }
  - { method: panel-fit, fit: [phase, pointing, focus] }
expect:
  - { metric: testMeanMm, min: 0.8, max: 1.05 }
  - { metric: worstOtherPanelMm, max: 0.08 }
