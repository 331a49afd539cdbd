MethodSpec:
  description: A reconstruction method and its options.
  oneOf:
    - $ref: '#/definitions/SvdMethod'
    - $ref: '#/definitions/FftMethod'
    - $ref: '#/definitions/BackusGilbertMethod'
    - $ref: '#/definitions/PanelFitMethod'
    - $ref: '#/definitions/SparseMethod'
    - $ref: '#/definitions/OofMethod'
    - $ref: '#/definitions/MisellMethod'
FitTerm: { type: string, enum: [phase, pointing, focus, lateral, astigmatism, tilt] }
FitSpec:
  description: 'The nuisance terms to solve for and remove. These are errors of the measurement or the alignment that would otherwise show as surface. Give a list, names joined by commas, or none. Default: none.'
  oneOf: [{ type: array, items: { $ref: '#/definitions/FitTerm' } }, { type: string }]
CalibrationName: { type: string, enum: [boresight, lag] }
CalibrationSpec:
  description: >-
    What to correct before inverting. Give a list, names joined by commas, or none. boresight divides out the gain and phase
    that the visits to the axis record, and lag removes a shift between alternate rows. Default: none.
  oneOf: [{ type: array, items: { $ref: '#/definitions/CalibrationName' } }, { type: string }]
MaskSpec:
  type: object
  description: Parts of the dish to leave out of the result, though they reflect. Shadows belong in the antenna.
  properties:
    innerM: { type: number, minimum: 0, description: Leave out all within this radius. }
    outerM: { type: number, exclusiveMinimum: 0, description: Leave out all beyond this radius. }
    struts: { $ref: '#/definitions/StrutsSpec', description: Leave out these strips. }
    panelMarginM:
      type: number
      minimum: 0
      description: A strip inside the edges of each panel that stays on the map, but does not count toward its setting.
ExternalTask:
  type: object
  description: 'What an outside solver is asked to do. Default: whatever all the methods under reconstruct are asked.'
  properties:
    fit: { $ref: '#/definitions/FitSpec' }
    calibrate: { $ref: '#/definitions/CalibrationSpec' }
    mask: { $ref: '#/definitions/MaskSpec' }
SvdMethod:
  type: object
  description: A map from one truncated singular value decomposition for each azimuthal harmonic (Bolli et al.; Serra).
  required: [method]
  properties:
    method: { const: svd }
    <<: &method
      label: { $ref: '#/definitions/Label' }
      fit: { $ref: '#/definitions/FitSpec' }
      calibrate: { $ref: '#/definitions/CalibrationSpec' }
      mask: { $ref: '#/definitions/MaskSpec' }
    filterPercent:
      type: number
      minimum: 0
      maximum: 100
      description: 'A harmonic is dropped when more than this percentage of its samples lie below the noise; 100 keeps all. Default: 65.'
    knee:
      type: number
      minimum: 0.001
      exclusiveMaximum: 1
      description: 'The least singular value that is kept, as a fraction of the plateau on which the large ones lie. Default: 0.5.'
    bandwidthFactor: { type: number, minimum: 1, maximum: 3, description: 'The excess bandwidth χ. Default: 1.203.' }
    thetaMaxDeg:
      {
        type: number,
        exclusiveMinimum: 0,
        exclusiveMaximum: 90,
        description: "The outermost circle. Default: the map's corner.",
      }
    radialCells:
      {
        type: integer,
        minimum: 2,
        maximum: 1000,
        description: 'The number of map cells along the radius. Default: from the window.',
      }
FftMethod:
  type: object
  description: Rahmat-Samii's Fourier inversion, with Papoulis's iteration.
  required: [method]
  properties:
    method: { const: fft }
    <<: *method
    points:
      type: integer
      minimum: 4
      maximum: 4374
      description: 'The size of the grid to which the samples are extended. It sets the distance between map points, and not the true resolution. Default: about twice the samples.'
    iterations: { type: integer, minimum: 0, maximum: 1000, description: 'Papoulis iterations. Default: 3.' }
BackusGilbertMethod:
  type: object
  description: The most compact average of the surface about each chosen point. By default, the whole dish.
  required: [method]
  properties:
    method: { const: backus-gilbert }
    <<: *method
    tradeOff:
      type: number
      minimum: 0
      maximum: 1
      description: '0 gives the sharpest average, and 1 the least noisy. Default: 0.'
    pointsM: { type: array, minItems: 1, items: { $ref: '#/definitions/Pair' }, description: 'Points as [x, y].' }
    panels:
      type: array
      minItems: 1
      items: { type: array, items: { type: integer, minimum: 1 }, minItems: 2, maxItems: 2 }
      description: 'Panels as [ring, panel].'
PanelFitMethod:
  type: object
  description: Fits the movements of the panels directly to the samples, by maximum likelihood through the physical-optics model.
  required: [method]
  properties:
    method: { const: panel-fit }
    <<: *method
    unknowns:
      type: string
      enum: [pistons, rigid, twist, bulge, actuators]
      description: 'rigid is a piston and two tilts for each panel. twist adds a twist, and bulge a twist and a bulge. Default: pistons.'
    illuminationOrder:
      type: integer
      minimum: 0
      maximum: 8
      description: 'The degree of a polynomial that corrects the assumed amplitude; 0 is one scale. Default: 4, and on power maps 2, or 4 if the data ask for it.'
SparseMethod:
  type: object
  description: The fewest panel pistons that explain the data (Antropov et al.).
  required: [method]
  properties:
    method: { const: sparse }
    <<: *method
    falseAlarm:
      type: number
      minimum: 0.000001
      maximum: 0.5
      description: 'The chance of naming any panel of a perfect dish. Default: 0.02.'
OofMethod:
  type: object
  description: Out-of-focus holography. Zernike terms of the surface, and the illumination, fitted to maps of power (Nikolic et al.).
  required: [method]
  properties:
    method: { const: oof }
    <<: *method
    order: &order
      type: integer
      minimum: 2
      maximum: 12
      description: 'The highest radial order of the Zernike terms. Default: chosen from the data, from 3 to 8.'
    illuminationOrder: &illuminationOrder
      type: integer
      minimum: 0
      maximum: 8
      description: 'The degree of a polynomial that corrects the assumed amplitude. Default: 2, or 4 if the data ask for it.'
MisellMethod:
  type: object
  description: Misell's iteration between maps of power. It starts from the result of oof, and gives every detail that the window resolves.
  required: [method]
  properties:
    method: { const: misell }
    <<: *method
    order: *order
    illuminationOrder: *illuminationOrder
    iterations:
      { type: integer, minimum: 1, maximum: 1000, description: 'More give a sharper and noisier map. Default: 30.' }
