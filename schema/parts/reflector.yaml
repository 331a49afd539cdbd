ReflectorScenario:
  type: object
  description: A reflector antenna, its hidden faults, how its beam is measured and how the map is inverted.
  required: [version, antenna, frequencyGHz]
  properties:
    $schema: { type: string, description: 'Where an editor finds this schema.' }
    version: { $ref: '#/definitions/FormatVersion' }
    kind: { const: reflector, description: The default kind. }
    name: { $ref: '#/definitions/Name' }
    description: { type: string, description: Free text for the report. }
    antenna: { $ref: '#/definitions/AntennaSpec' }
    frequencyGHz: { type: number, exclusiveMinimum: 0, maximum: 100000, description: The frequency. }
    feed: { $ref: '#/definitions/FeedSpec' }
    deformations:
      type: array
      items: { $ref: '#/definitions/Deformation' }
      description: The true faults of the antenna, which the simulator knows and a reconstruction does not. They add together.
    measurement: { $ref: '#/definitions/Measurement' }
    observing: { $ref: '#/definitions/Observing' }
    simulation: { $ref: '#/definitions/Simulation' }
    reconstruct:
      type: array
      items: { $ref: '#/definitions/MethodSpec' }
      description: 'The methods to compare. Default: svd, or fft on an offset dish.'
    external: { $ref: '#/definitions/ExternalTask' }
    sweep: { $ref: '#/definitions/Sweep' }
    repeats: { $ref: '#/definitions/Repeats' }
    expect: { $ref: '#/definitions/Expectations' }

AntennaSpec:
  description: A preset's name, a preset with changes, or a whole description.
  oneOf: [{ $ref: '#/definitions/PresetName' }, { $ref: '#/definitions/AntennaDescription' }]
PresetName:
  type: string
  enum: [noto, vla, alma, noto-cassegrain, vla-cassegrain, alma-cassegrain, sma-cassegrain]
  description: A built-in antenna. The first three are fed at the prime focus.
AntennaDescription:
  type: object
  description: A paraboloid, perhaps offset or with a subreflector. Without a preset, diameterM and focalLengthM are required.
  properties:
    preset: { $ref: '#/definitions/PresetName' }
    diameterM: { type: number, exclusiveMinimum: 0, description: The diameter of the dish. }
    focalLengthM: { type: number, exclusiveMinimum: 0, description: The distance from the vertex to the focus. }
    rings:
      type: array
      minItems: 1
      items: { $ref: '#/definitions/RingSpec' }
      description: 'From the centre outward; nothing reflects outside them. Default: one solid dish.'
    panels:
      description: Polygons in place of rings, listed here or in a file. They may reach beyond diameterM.
      oneOf:
        - { type: array, minItems: 1, maxItems: 20000, items: { $ref: '#/definitions/PanelSpec' } }
        - { $ref: '#/definitions/PanelsFile' }
    names: { $ref: '#/definitions/NamesSpec' }
    screws: { $ref: '#/definitions/ScrewsSpec' }
    actuators: { $ref: '#/definitions/ActuatorsSpec' }
    corrections: { $ref: '#/definitions/CorrectionsSpec' }
    blockageRadiusM: { type: number, minimum: 0, description: 'The radius of the central shadow. Default: 0.' }
    struts: { $ref: '#/definitions/StrutsSpec' }
    offsetM:
      type: number
      description: "How far the aperture's centre lies along +x from the paraboloid's axis. Rings and maps are about that centre. Default: 0."
    subreflector: { $ref: '#/definitions/SubreflectorSpec' }
    edgeDiffraction:
      {
        type: boolean,
        description: 'Whether to add the diffraction at every rim, which physical optics leaves out. Default: false.',
      }
SubreflectorSpec:
  type: object
  description: A conic with one focus at the prime focus, and the feed at the other. Without a preset, eccentricity and interfocalM are required.
  properties:
    eccentricity:
      type: number
      description: Above 1 for a Cassegrain, between 0 and 1 for a Gregorian, and below −1 for a concave hyperboloid.
    interfocalM: { type: number, exclusiveMinimum: 0, description: The distance between the two foci. }
    axisTiltDeg:
      type: number
      description: "The angle from +z toward +x of the line from the feed's focus to the prime focus. Default: 0."
    diameterM:
      type: number
      exclusiveMinimum: 0
      description: "The width of its rim in the plane y = 0. Default: just wide enough to light the dish's rim."
    tiltDeg: { $ref: '#/definitions/Pair', description: 'A known right-handed rotation [x, y] about its vertex.' }
    offsetM: { $ref: '#/definitions/Triple', description: 'A known shift [x, y, z], after the tilt. The feed stays.' }
    directRadiation: { type: boolean, description: "Whether to add the subreflector's own field. Default: false." }
    optics:
      type: string
      enum: [physical, rays]
      description: "How its reflection is computed: by physical optics, or by rays, which is quicker but leaves out the subreflector's diffraction. Default: physical."
RingSpec:
  type: object
  description: A ring of equal panels.
  required: [innerM, outerM, panels]
  properties:
    innerM: { type: number, minimum: 0, description: The inner radius. }
    outerM: { type: number, exclusiveMinimum: 0, description: The outer radius. }
    panels: { type: integer, minimum: 1, maximum: 1000, description: The number of panels. }
    offsetDeg: { type: number, description: 'The φ at which panel 1 starts. Default: 0.' }
StrutsSpec:
  type: object
  description: Evenly spaced straight shadows from the axis to the rim.
  required: [count, widthM]
  properties:
    count: { type: integer, minimum: 0, maximum: 16, description: The number of struts. }
    widthM: { type: number, minimum: 0, description: The width of each shadow. }
    angleDeg: { type: number, description: 'The φ of the first strut. Default: 0.' }

FeedSpec:
  description: 'The feed, at the prime focus or at the focus of a subreflector. Default: an x dipole at the focus.'
  oneOf:
    - $ref: '#/definitions/DipoleFeed'
    - $ref: '#/definitions/GaussianFeed'
    - $ref: '#/definitions/CosineFeed'
    - $ref: '#/definitions/TableFeed'
DipoleFeed:
  type: object
  description: A Hertzian dipole, of directivity 1.5.
  required: [type]
  properties:
    type: { const: dipole }
    <<: &feed
      polarization: { type: string, enum: [x, y], description: 'The direction of the electric field. Default: x.' }
      offsetM: { $ref: '#/definitions/Triple', description: 'The known offset [x, y, z] from the focus.' }
      tiltDeg:
        type: number
        description: "Turns the feed toward +x, from −z, or from +z with a subreflector. Default: it follows the ray to the aperture's centre."
      directRadiation: { type: boolean, description: "Whether to add the feed's own field. Default: false." }
GaussianFeed:
  type: object
  description: GRASP's Gaussian beam, a Huygens source at a complex point.
  required: [type, taperDb, taperAngleDeg]
  properties:
    type: { const: gaussian }
    taperDb:
      {
        type: number,
        exclusiveMaximum: 0,
        minimum: -100,
        description: 'The level at the taper angle, relative to the peak.',
      }
    taperAngleDeg:
      {
        type: number,
        minimum: 1,
        exclusiveMaximum: 180,
        description: The angle from the feed's axis at which the level is taperDb.,
      }
    <<: *feed
CosineFeed:
  type: object
  description: A point source whose field goes as cosⁿθ in front, and is zero behind.
  required: [type, exponent]
  properties:
    type: { const: cosine }
    exponent: { type: number, minimum: 0, maximum: 10000, description: 'n, for the field. The power goes as cos²ⁿθ.' }
    <<: *feed
TableFeed:
  type: object
  description: A point source with a tabulated pattern, zero beyond the last row. Give either pattern or file.
  required: [type]
  properties:
    type: { const: table }
    pattern:
      type: array
      minItems: 3
      items: { $ref: '#/definitions/PatternRow' }
      description: Rows with θ rising from 0.
    file:
      type: string
      description: >-
        A table with the columns theta_deg and e_db, and optionally e_phase_deg, h_db and h_phase_deg.
        Or any file that can hold a field, such as a GRASP cut or an export of CST, FEKO or HFSS.
    set:
      {
        type: integer,
        minimum: 1,
        description: "Which of the file's sets to read. Default: the one nearest in frequency.",
      }
    <<: *feed
PatternRow:
  type: object
  description: The feed's pattern at one angle, in its E and H planes.
  required: [thetaDeg, eDb]
  properties:
    thetaDeg: { type: number, minimum: 0, maximum: 180, description: The angle from the feed's axis. }
    eDb: { type: number, maximum: 300, description: 'The level in the E plane, on any reference.' }
    ePhaseDeg: { type: number, description: 'The phase in the E plane. Default: 0.' }
    hDb: { type: number, maximum: 300, description: 'The level in the H plane. Default: as in the E plane.' }
    hPhaseDeg: { type: number, description: 'The phase in the H plane. Default: as in the E plane.' }

Simulation:
  type: object
  description: How the field is computed.
  properties:
    engine:
      {
        type: string,
        enum: [fast, direct],
        description: 'direct adds up every point of the surface at every sample, and serves to check fast. Default: fast.',
      }
    toleranceDb:
      type: number
      minimum: -200
      maximum: -20
      description: "The largest error allowed, relative to the map's peak. Default: −100."
