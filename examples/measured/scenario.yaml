# What the observer knows of the antenna that beam.txt was taken with.
version: 1
name: measured
antenna:
  diameterM: 12
  focalLengthM: 4.8
  rings:
    - { innerM: 0.6, outerM: 2.4, panels: 8 }
    - { innerM: 2.4, outerM: 4.2, panels: 16 }
    - { innerM: 4.2, outerM: 6, panels: 24 }
  struts: { count: 4, widthM: 0.15, angleDeg: 45 }
frequencyGHz: 22
feed: { type: gaussian, taperDb: -10, taperAngleDeg: 64 }
