version: 1
description: Without noise, the panel fit returns the whole displacement in the far field, and sparse names the panel.
antenna: noto
frequencyGHz: 11.42
deformations:
  - { type: panel, ring: 5, panel: 7, pistonMm: 0.2 }
measurement:
  grid: { type: uv, points: 65, halfWidthDeg: 1.25 }
  pivotZM: 10.24
reconstruct:
  - { method: panel-fit }
  - { method: panel-fit, label: rigid, unknowns: rigid }
  - { method: sparse }
expect:
  - { metric: testMeanMm, min: 0.199, max: 0.201 }
  - { metric: worstOtherPanelMm, max: 0.001 }
  - { method: sparse, metric: namedExactly, min: 1 }
