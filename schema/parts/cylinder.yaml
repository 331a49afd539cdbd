CylinderScenario:
  type: object
  description: Dipoles inside a cylindrical near-field scan, and the spherical waves that are fitted to it.
  required: [version, kind, frequencyGHz, scan, sourceSphere, sources]
  properties:
    $schema: { type: string, description: 'Where an editor finds this schema.' }
    version: { $ref: '#/definitions/FormatVersion' }
    kind: { const: cylinder, description: A cylindrical near-field scan. }
    name: { $ref: '#/definitions/Name' }
    description: { type: string, description: Free text for the report. }
    frequencyGHz: { type: number, exclusiveMinimum: 0, maximum: 100000, description: The frequency. }
    scan: { $ref: '#/definitions/CylinderScanSpec' }
    sourceSphere: { $ref: '#/definitions/SourceSphere' }
    sources:
      type: array
      minItems: 1
      items: { $ref: '#/definitions/CylinderSource' }
      description: The hidden truth. The fields of the sources add together.
    reconstruct:
      type: array
      minItems: 1
      items: { $ref: '#/definitions/CylinderMethod' }
      description: 'The methods to compare. Default: svd.'
    evaluate: { $ref: '#/definitions/CylinderEvaluation' }
    sweep: { $ref: '#/definitions/Sweep' }
    repeats: { $ref: '#/definitions/Repeats' }
    expect: { $ref: '#/definitions/Expectations' }

CylinderScanSpec:
  type: object
  description: Evenly spaced rings around the z axis, read by an ideal probe. The SNR is max|E|² over the noise's variance.
  required: [radiusM, zM, rings, azimuths]
  properties:
    radiusM: { type: number, exclusiveMinimum: 0, description: The radius of the cylinder. }
    zM: { $ref: '#/definitions/Pair', description: The z of the lowest ring and of the highest. }
    rings: { type: integer, minimum: 2, maximum: 2049, description: The number of rings. }
    azimuths:
      { type: integer, minimum: 3, maximum: 1440, description: 'The points on each ring, from φ = 0. More than 2L.' }
    components:
      type: array
      minItems: 1
      maxItems: 3
      items: { type: string, enum: [z, phi, rho] }
      description: 'The components of E that are measured. Default: [z, phi].'
    noise: { $ref: '#/definitions/Noise' }
SourceSphere:
  type: object
  description: A sphere on the axis that is known to hold every source. The waves are expanded about its centre.
  required: [radiusM]
  properties:
    centerZM: { type: number, description: 'The z of its centre. Default: 0.' }
    radiusM: { type: number, exclusiveMinimum: 0, description: Its radius. It must not reach the scan. }

CylinderSource:
  description: One dipole, or an array of them.
  oneOf: [{ $ref: '#/definitions/DipoleSource' }, { $ref: '#/definitions/ArraySource' }]
DipoleSource:
  type: object
  description: A Hertzian dipole.
  required: [type, positionM, axis]
  properties:
    type: { type: string, enum: [electric, magnetic], description: The kind of dipole. }
    positionM: { $ref: '#/definitions/Triple', description: "Its [x, y, z] in the scan's frame." }
    axis: { $ref: '#/definitions/Triple', description: 'Its direction [x, y, z], of any length.' }
    amplitude:
      { type: number, minimum: 1e-30, maximum: 1e30, description: 'Its broadside |F|, in the units of E. Default: 1.' }
    phaseDeg: { type: number, description: 'Its phase. Default: 0.' }
ArraySource:
  type: object
  description: An upright rectangular array of dipoles, which stands for an aperture.
  required: [type, centerM, columns, rows, spacingM]
  properties:
    type: { const: array }
    centerM: { $ref: '#/definitions/Triple', description: "The [x, y, z] of its middle in the scan's frame." }
    columns: { type: integer, minimum: 1, maximum: 100, description: The number of elements across. }
    rows: { type: integer, minimum: 1, maximum: 100, description: The number of elements along z. }
    spacingM: { type: number, exclusiveMinimum: 0, description: The distance between neighbours. }
    facingDeg: { type: number, description: 'The φ of its normal. Default: 0.' }
    element:
      type: string
      enum: [huygens, electric, magnetic]
      description: 'huygens is a crossed pair with a null behind. Default: huygens.'
    polarization:
      { type: string, enum: [vertical, horizontal], description: 'The direction of E in front. Default: vertical.' }
    steerDeg:
      $ref: '#/definitions/Pair'
      description: "The beam's azimuth and elevation from the normal, toward rising φ and z. Default: [0, 0]."
    taperDb:
      type: number
      minimum: -100
      maximum: 0
      description: 'The level of a Gaussian taper at the outermost rows and columns. Default: 0.'
    amplitude:
      { type: number, minimum: 1e-30, maximum: 1e30, description: 'The |F| of one untapered element. Default: 1.' }
    failed: { type: array, items: { $ref: '#/definitions/ArrayElement' }, description: Elements that radiate nothing. }
ArrayElement:
  type: object
  description: One element of an array.
  required: [column, row]
  properties:
    column: { type: integer, minimum: 1, description: 'Counted from 1, from the left as seen from in front.' }
    row: { type: integer, minimum: 1, description: 'Counted from 1, from the bottom.' }

CylinderMethod:
  description: A fit of spherical waves.
  oneOf: [{ $ref: '#/definitions/TruncatedWaveFit' }, { $ref: '#/definitions/PlainWaveFit' }]
TruncatedWaveFit:
  type: object
  description: Least squares by truncated SVD, with the waves normalised on the source sphere.
  required: [method]
  properties:
    method: { const: svd }
    <<: &waveFit
      label: { $ref: '#/definitions/Label' }
      order:
        type: integer
        minimum: 1
        maximum: 200
        description: "L, the highest order of the waves. Default: the source sphere's ka + 10, rounded up."
      accuracyDb:
        type: number
        minimum: -300
        maximum: 0
        description: Lowers L until the far-field bound over the sector is this far under the peak.
    cutoffDb:
      type: number
      minimum: -300
      maximum: 0
      description: 'The least singular value to use, relative to the largest. Default: where noise outweighs signal.'
PlainWaveFit:
  type: object
  description: Least squares with no truncation, regularised by the order alone. It attains the bound.
  required: [method]
  properties:
    method: { const: least-squares }
    <<: *waveFit

CylinderEvaluation:
  type: object
  description: Where the fitted field is judged.
  properties:
    sectorDeg:
      $ref: '#/definitions/Pair'
      description: 'The least and greatest θ of the metrics. Default: where all rays from the source sphere cross the scan.'
    nearRadiusM:
      type: number
      exclusiveMinimum: 0
      description: 'The radius of the near-field metrics. Default: midway between the source sphere and the scan.'
    trustDb:
      type: number
      minimum: -300
      maximum: 0
      description: 'The estimate is trusted where its bound is this far under the peak. Default: accuracyDb, or −30.'
    pointsM:
      type: array
      items: { $ref: '#/definitions/Triple' }
      description: "Points [x, y, z] in the scan's frame, outside the source sphere, whose field goes to near-field.csv."
