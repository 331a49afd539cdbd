# A dish with one raised panel, measured with noise and inverted in two ways.
# Run it with "holodish run" and this file's name, then open the report that it names.
version: 1
description: One panel of a 12 m dish is raised by 0.1 mm.

# A preset (such as noto, vla, alma or noto-cassegrain), or your own dish. Without rings it is solid.
antenna:
  diameterM: 12
  focalLengthM: 4.8
  rings: # from the centre outward
    - { innerM: 0.6, outerM: 2.4, panels: 8 }
    - { innerM: 2.4, outerM: 4.2, panels: 16 }
    - { innerM: 4.2, outerM: 6, panels: 24 }
  struts: { count: 4, widthM: 0.1, angleDeg: 45 }
  # offsetM: 7 # for an offset dish: from the paraboloid's axis to the centre of the aperture
  # A Cassegrain has an eccentricity above 1, and a Gregorian below. The feed's beam must then be as narrow as the subreflector.
  # subreflector: { eccentricity: 1.2, interfocalM: 4 }
frequencyGHz: 22

# dipole, gaussian, cosine or table. The rim of this dish is 64° from the feed's axis.
feed: { type: gaussian, taperDb: -10, taperAngleDeg: 64 }

# The hidden truth, along z and positive toward the sky. Deformations add together.
deformations:
  - { type: panel, ring: 2, panel: 4, pistonMm: 0.1 }
  # - { type: randomPanels, rmsMm: 0.05, seed: 1 }
  # - { type: zernike, n: 2, m: 2, amplitudeMm: 0.3 }

measurement:
  # The step must stay below wavelength / diameter. A wider window resolves finer.
  grid: { type: uv, points: 65, halfWidthDeg: 1.7 }
  noise: { snrDb: 70, seed: 1 } # the peak over one sample's noise; leave it out for none
  # rangeM: 1000 # leave it out for the far field
  # atmosphere: { rmsDeg: 3, correlationSamples: 30 }
  # drift: { phaseDeg: 10 }
  # pointing: { jitterArcsec: 3 }

# "holodish bound --target-mm 0.02" with this file's name plans a measurement. With this key it also gives the time.
# observing: { fluxJy: 20, bandwidthMHz: 500, systemK: 80, reference: { diameterM: 12, systemK: 80 } }

# svd, fft, backus-gilbert, panel-fit or sparse.
reconstruct:
  - { method: svd }
  - { method: panel-fit }

# The run exits with 1 if one of these fails. A map blurs a panel's edges, so svd finds a little less than all of it.
expect:
  - { method: svd, metric: testMeanMm, min: 0.08, max: 0.11 }
  - { method: panel-fit, metric: testMeanMm, min: 0.095, max: 0.105 }
