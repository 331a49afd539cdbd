Deformation:
  description: One hidden fault. Displacements are along z, positive toward the sky.
  oneOf:
    - $ref: '#/definitions/PanelDeformation'
    - $ref: '#/definitions/ActuatorDeformation'
    - $ref: '#/definitions/RandomPanelsDeformation'
    - $ref: '#/definitions/RandomActuatorsDeformation'
    - $ref: '#/definitions/ZernikeDeformation'
    - $ref: '#/definitions/GravityDeformation'
    - $ref: '#/definitions/BumpDeformation'
    - $ref: '#/definitions/RoughnessDeformation'
    - $ref: '#/definitions/MapDeformation'
    - $ref: '#/definitions/FeedShiftDeformation'
    - $ref: '#/definitions/SubreflectorShiftDeformation'
    - $ref: '#/definitions/SubreflectorTiltDeformation'
    - $ref: '#/definitions/SubreflectorZernikeDeformation'
    - $ref: '#/definitions/ActualFeedDeformation'
    - $ref: '#/definitions/MissingPanelDeformation'
    - $ref: '#/definitions/ActualAntennaDeformation'
PanelDeformation:
  type: object
  description: One panel moved by a piston, tilts about its centroid, or its four corners.
  required: [type]
  properties:
    type: { const: panel }
    name: { $ref: '#/definitions/OwnName', description: "The panel's name, in place of ring and panel." }
    ring: { type: integer, minimum: 1, description: From 1 at the centre. }
    panel: { type: integer, minimum: 1, description: 'From 1, rising with φ.' }
    pistonMm: { type: number, description: The displacement of the whole panel. }
    radialTiltMrad: { type: number, description: The slope outward. }
    tangentialTiltMrad: { type: number, description: The slope toward rising φ. }
    twistMm:
      {
        type: number,
        description: 'Raises the outer end and the inner start corner by about this, and lowers the other two.',
      }
    bulgeMm: { type: number, description: Raises the centre by about this over the corners. }
    cornersMm:
      type: array
      items: { type: number }
      minItems: 4
      maxItems: 4
      description: The inner start, inner end, outer end and outer start corners, blended linearly in ρ and φ. A polygon's follow its outline.
ActuatorDeformation:
  type: object
  description: An actuator that moves every panel corner at its place.
  required: [type, strokeMm]
  properties:
    type: { const: actuator }
    name: { $ref: '#/definitions/OwnName', description: "The actuator's name, in place of edge and actuator." }
    edge: { type: integer, minimum: 1, description: 'The circle of corners, from 1 at the inner edge of ring 1.' }
    actuator: { type: integer, minimum: 1, description: 'From 1, rising with φ from +x.' }
    strokeMm: { type: number, description: The displacement of the corners. }
RandomActuatorsDeformation:
  type: object
  description: An independent Gaussian stroke on every actuator.
  required: [type, rmsMm]
  properties:
    type: { const: randomActuators }
    rmsMm: { type: number, minimum: 0, description: The standard deviation of the strokes. }
    seed: { $ref: '#/definitions/Seed' }
RandomPanelsDeformation:
  type: object
  description: An independent Gaussian piston on every panel, and tilts if asked.
  required: [type, rmsMm]
  properties:
    type: { const: randomPanels }
    rmsMm: { type: number, minimum: 0, description: The standard deviation of the pistons. }
    tiltRmsMrad: { type: number, minimum: 0, description: 'The standard deviation of each tilt. Default: 0.' }
    seed: { $ref: '#/definitions/Seed' }
ZernikeDeformation:
  type: object
  description: One Zernike term over the dish's diameter, scaled to 1 at the rim.
  required: [type, n, m, amplitudeMm]
  properties:
    type: { const: zernike }
    n: { type: integer, minimum: 0, maximum: 60, description: The radial order. }
    m: { type: integer, description: 'The azimuthal order: cos mφ, or sin |m|φ where m is negative.' }
    amplitudeMm: { type: number, description: The peak displacement. }
GravityDeformation:
  type: object
  description: The sag of a dish that was set at one elevation and is used at another. +y is up.
  required: [type, elevationDeg]
  properties:
    type: { const: gravity }
    elevationDeg: { type: number, minimum: 0, maximum: 90, description: The elevation in use. }
    riggingElevationDeg:
      { type: number, minimum: 0, maximum: 90, description: 'The elevation at which the dish is true. Default: 45.' }
    zenithMm: { type: number, description: "The rim's droop under full gravity along the axis, as ρ⁴." }
    horizonMm: { type: number, description: "The top rim's forward lean under full gravity along −y, as ρ³·sin φ." }
BumpDeformation:
  type: object
  description: A Gaussian bump, or a dent where its height is negative.
  required: [type, xM, yM, heightMm, widthM]
  properties:
    type: { const: bump }
    xM: { type: number, description: The x of its centre. }
    yM: { type: number, description: The y of its centre. }
    heightMm: { type: number, description: Its height. }
    widthM: { type: number, exclusiveMinimum: 0, description: Its full width at half height. }
RoughnessDeformation:
  type: object
  description: A Gaussian random surface with Ruze's correlation, exp(−d²/c²).
  required: [type, rmsMm, correlationM]
  properties:
    type: { const: roughness }
    rmsMm: { type: number, minimum: 0, description: Its standard deviation. }
    correlationM: { type: number, exclusiveMinimum: 0, description: The correlation length c. }
    seed: { $ref: '#/definitions/Seed' }
MapDeformation:
  type: object
  description: A surface given at points and interpolated smoothly between them. Give either file or points.
  required: [type]
  properties:
    type: { const: map }
    file:
      {
        type: string,
        description: 'A table with the columns x_m, y_m and dz_mm, or a FITS image, such as a surface.csv or surface.fits.',
      }
    points:
      { type: array, minItems: 4, items: { $ref: '#/definitions/Triple' }, description: 'Rows of [xM, yM, dzMm].' }
    scale: { type: number, description: 'A factor on every value. Default: 1.' }
FeedShiftDeformation:
  type: object
  description: A shift of the feed that the observer does not know of.
  required: [type, offsetMm]
  properties:
    type: { const: feedShift }
    offsetMm: { $ref: '#/definitions/Triple', description: 'The shift [x, y, z].' }
SubreflectorShiftDeformation:
  type: object
  description: A shift of the subreflector that the observer does not know of.
  required: [type, offsetMm]
  properties:
    type: { const: subreflectorShift }
    offsetMm: { $ref: '#/definitions/Triple', description: 'The shift [x, y, z].' }
SubreflectorTiltDeformation:
  type: object
  description: A tilt of the subreflector about its vertex that the observer does not know of.
  required: [type, tiltDeg]
  properties:
    type: { const: subreflectorTilt }
    tiltDeg: { $ref: '#/definitions/Pair', description: 'The right-handed rotation about [x, y].' }
SubreflectorZernikeDeformation:
  type: object
  description: One Zernike term of the subreflector's shape, along z, as seen from the sky, and scaled to 1 at its rim.
  required: [type, n, m, amplitudeMm]
  properties:
    type: { const: subreflectorZernike }
    n: { type: integer, minimum: 0, maximum: 20, description: The radial order. }
    m: { type: integer, description: 'The azimuthal order: cos mφ, or sin |m|φ where m is negative.' }
    amplitudeMm: { type: number, description: The peak displacement. }
ActualFeedDeformation:
  type: object
  description: The feed that is really in place, where it differs from the one that the observer assumes.
  required: [type, feed]
  properties:
    type: { const: actualFeed }
    feed: { $ref: '#/definitions/FeedSpec' }
MissingPanelDeformation:
  type: object
  description: A panel that is off the dish. It reflects nothing, and has no true displacement.
  required: [type]
  properties:
    type: { const: missingPanel }
    name: { $ref: '#/definitions/OwnName', description: "The panel's name, in place of ring and panel." }
    ring: { type: integer, minimum: 1, description: From 1 at the centre. }
    panel: { type: integer, minimum: 1, description: 'From 1, rising with φ.' }
ActualAntennaDeformation:
  type: object
  description: The antenna as it really is, where it differs from the one that the observer assumes.
  required: [type]
  properties:
    type: { const: actualAntenna }
    blockageRadiusM: { type: number, minimum: 0, description: The radius of the central shadow. }
    struts: { $ref: '#/definitions/StrutsSpec', description: In place of the declared struts. A count of 0 means none. }
    focalLengthM: { type: number, exclusiveMinimum: 0, description: The focal length. The feed moves with the focus. }
    diameterM:
      { type: number, exclusiveMinimum: 0, description: 'The diameter. It scales the rings, but not the shadows.' }
