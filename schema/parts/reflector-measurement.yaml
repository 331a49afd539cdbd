Measurement:
  type: object
  description: Where the field is sampled, and what corrupts it. Every error is off by default.
  properties:
    grid: { $ref: '#/definitions/Grid' }
    pivotZM:
      {
        type: number,
        description: 'The z of the pivot: the point on the axis about which the antenna turns, and to which range and phase refer. Default: 0, the vertex.',
      }
    rangeM:
      {
        type: number,
        exclusiveMinimum: 0,
        description: 'The distance from the pivot to the transmitter. Default: the far field.',
      }
    rangeProfile:
      type: array
      minItems: 2
      items: { $ref: '#/definitions/Pair' }
      description: 'In place of rangeM: rows of [thetaDeg, rangeM] with θ rising, interpolated linearly.'
    power: { $ref: '#/definitions/PowerMeasurement' }
    scan: { $ref: '#/definitions/ScanOrder' }
    boresight: { $ref: '#/definitions/BoresightVisits' }
    noise: { $ref: '#/definitions/Noise' }
    pointing: { $ref: '#/definitions/PointingError' }
    gain: { $ref: '#/definitions/GainError' }
    drift: { $ref: '#/definitions/DriftError' }
    atmosphere: { $ref: '#/definitions/AtmosphereError' }
    dropout: { $ref: '#/definitions/DropoutError' }
    spikes: { $ref: '#/definitions/SpikesError' }
    deadRows: { $ref: '#/definitions/DeadRowsError' }
    actual: { $ref: '#/definitions/ActualMeasurement' }

Grid:
  description: The directions sampled. Needed only to simulate.
  oneOf:
    - $ref: '#/definitions/UvGrid'
    - $ref: '#/definitions/AzElGrid'
    - $ref: '#/definitions/CirclesGrid'
    - $ref: '#/definitions/CutsGrid'
    - $ref: '#/definitions/PointsGrid'
PointCounts:
  description: The number of samples across the window, as one value for both axes or as one for each.
  oneOf:
    - { type: integer, minimum: 2 }
    - { type: array, items: { type: integer, minimum: 2 }, minItems: 2, maxItems: 2 }
HalfWidths:
  description: The angle from the centre of the window to its edge, as one value for both axes or as one for each.
  oneOf:
    - &halfWidth { type: number, exclusiveMinimum: 0, exclusiveMaximum: 90 }
    - { type: array, items: *halfWidth, minItems: 2, maxItems: 2 }
UvGrid:
  type: object
  description: u and v evenly spaced over ±sin(halfWidth), with u varying fastest.
  required: [type, points, halfWidthDeg]
  properties:
    type: { const: uv }
    <<: &raster
      points: { $ref: '#/definitions/PointCounts' }
      halfWidthDeg: { $ref: '#/definitions/HalfWidths' }
      centerDeg: { $ref: '#/definitions/Pair', description: 'The centre of the window. Default: [0, 0].' }
AzElGrid:
  type: object
  description: A raster of an azimuth–elevation mount about a source. Azimuth offsets are measured on the sky.
  required: [type, points, halfWidthDeg, elevationDeg]
  properties:
    type: { const: azel }
    <<: *raster
    elevationDeg: { type: number, minimum: 0, exclusiveMaximum: 90, description: The elevation of the source. }
CirclesGrid:
  type: object
  description: The axis, then circles evenly spaced in θ.
  required: [type, circles, maxThetaDeg]
  properties:
    type: { const: circles }
    circles: { type: integer, minimum: 1, maximum: 100000, description: The number of circles. }
    maxThetaDeg: { <<: *halfWidth, description: The θ of the outermost circle. }
    pointsPerCircle: { type: integer, minimum: 3, description: 'Default: as close together as the circles are.' }
CutsGrid:
  type: object
  description: Straight cuts through the axis, evenly spaced in θ.
  required: [type, phiDeg, points, halfWidthDeg]
  properties:
    type: { const: cuts }
    phiDeg: { type: array, minItems: 1, items: { type: number }, description: The φ of each cut. }
    points: { type: integer, minimum: 2, description: The number of samples in each cut. }
    halfWidthDeg: { <<: *halfWidth, description: The θ at which the cuts end. }
PointsGrid:
  type: object
  description: Any directions. Give either points or file.
  required: [type]
  properties:
    type: { const: points }
    points:
      type: array
      minItems: 1
      items: { type: array, items: { type: number }, minItems: 2, maxItems: 3 }
      description: 'Rows of [u, v], or of [u, v, rangeM].'
    file: { type: string, description: 'A table with the columns u and v, and optionally range_m.' }

ScanOrder:
  type: object
  description: How the rows are run. Each circle or cut is a row, and a list of points has none.
  properties:
    alternate: { type: boolean, description: 'Whether every second row is run backward. Default: false.' }
    lagSteps:
      type: number
      minimum: -10
      maximum: 10
      description: 'How far the antenna trails behind the recorded direction along its row, in steps. A reconstruction is not told it. Default: 0.'
BoresightVisits:
  type: object
  description: Visits to the axis, at which the antenna points straight at the source to record the drift of gain and phase. They come before the first row, between rows and after the last.
  required: [everyRows]
  properties:
    everyRows: { type: integer, minimum: 1, description: The number of rows between visits. }
    samples: { type: integer, minimum: 1, description: 'The number of samples in each visit. Default: 1.' }

PointingError:
  type: object
  description: The antenna does not point where the samples say.
  properties:
    offsetArcsec: { $ref: '#/definitions/Pair', description: 'The [u, v] by which the beam appears moved in the map.' }
    jitterArcsec: { type: number, minimum: 0, description: "The standard deviation of each sample's u and v." }
    seed: { $ref: '#/definitions/Seed' }
GainError:
  type: object
  description: A constant complex gain of the receiver.
  properties:
    gainDb: { type: number, minimum: -300, maximum: 300, description: Its amplitude. }
    phaseDeg: { type: number, description: Its phase. }
DriftError:
  type: object
  description: Gain and phase that change along the scan, steadily and by a random walk.
  properties:
    gainDb: { type: number, minimum: -100, maximum: 100, description: The steady change from first sample to last. }
    phaseDeg: { type: number, description: The steady change from first sample to last. }
    walkDb: { type: number, minimum: 0, maximum: 100, description: The standard deviation of the walk at its end. }
    walkDeg: { type: number, minimum: 0, description: The standard deviation of the walk at its end. }
    seed: { $ref: '#/definitions/Seed' }
AtmosphereError:
  type: object
  description: A Gaussian phase whose correlation decays exponentially along the scan.
  required: [rmsDeg, correlationSamples]
  properties:
    rmsDeg: { type: number, minimum: 0, description: Its standard deviation. }
    correlationSamples:
      { type: number, exclusiveMinimum: 0, description: The number of samples over which the correlation falls to 1/e. }
    seed: { $ref: '#/definitions/Seed' }
DropoutError:
  type: object
  description: Samples lost at random.
  required: [fraction]
  properties:
    fraction: { type: number, minimum: 0, exclusiveMaximum: 1, description: The chance that a sample is lost. }
    seed: { $ref: '#/definitions/Seed' }
SpikesError:
  type: object
  description: Interference of random phase, added to samples of the map that are picked at random.
  required: [count, levelDb]
  properties:
    count: { type: integer, minimum: 0, description: The number of samples struck. }
    levelDb:
      { type: number, minimum: -300, maximum: 100, description: "Each spike's level, relative to the map's peak." }
    seed: { $ref: '#/definitions/Seed' }
DeadRowsError:
  type: object
  description: Rows that hold noise and no signal, and are not flagged. Give either count or rows.
  properties:
    count: { type: integer, minimum: 0, description: 'The number of rows, picked at random.' }
    rows:
      { type: array, items: { type: integer, minimum: 1 }, description: 'The rows, from 1 in the order of the scan.' }
    seed: { $ref: '#/definitions/Seed' }
ActualMeasurement:
  type: object
  description: The range and frequency that really hold, where they differ from those that the observer assumes.
  properties:
    rangeM: { type: number, exclusiveMinimum: 0, description: In place of one declared range or the far field. }
    frequencyGHz:
      { type: number, exclusiveMinimum: 0, maximum: 100000, description: In place of the declared frequency. }
PowerMeasurement:
  type: object
  description: Maps of power alone, one at each focus, in place of one map of the complex field. All have the same grid.
  properties:
    defocusMm:
      type: array
      minItems: 1
      maxItems: 12
      uniqueItems: true
      items: { type: number }
      description: 'For each map, how far the subreflector, or else the feed, is moved along +z. Needed to simulate.'
    sourceArcsec:
      { type: number, minimum: 0, description: 'The diameter of the source, as an even disc. Default: a point.' }
    noise: { $ref: '#/definitions/PowerNoise' }
    errors:
      type: array
      items: { $ref: '#/definitions/PowerMapError' }
      description: One for each map. A reconstruction is not told them.
PowerNoise:
  type: object
  description: Gaussian noise added to the power, of one size in every map. For noise on the field, use measurement.noise.
  required: [peakOverNoise]
  properties:
    peakOverNoise:
      {
        type: number,
        exclusiveMinimum: 0,
        description: "The strongest sample of any map, over the noise's standard deviation.",
      }
    seed: { $ref: '#/definitions/Seed' }
PowerMapError:
  type: object
  description: What is wrong with one map of power.
  properties:
    gainDb: { type: number, minimum: -200, maximum: 200, description: Multiplies the map and its noise. }
    baseline: { type: number, description: "Added to every sample, as a part of that map's peak." }
    pointingArcsec: { $ref: '#/definitions/Pair', description: 'Where the beam lies in the map, as [u, v].' }
    defocusMm: { type: number, description: Added to the stated defocus. }
