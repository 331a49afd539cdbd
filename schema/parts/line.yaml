LineScenario:
  type: object
  description: A row of point sources seen from a parallel row of probes, as in the experiments of Antropov et al.
  required: [version, kind, sources, noise]
  properties:
    $schema: { type: string, description: 'Where an editor finds this schema.' }
    version: { $ref: '#/definitions/FormatVersion' }
    kind: { const: line }
    name: { $ref: '#/definitions/Name' }
    description: { type: string, description: Free text for the report. }
    points: { type: integer, minimum: 2, maximum: 400, description: 'The number of places in each row. Default: 100.' }
    spacingWavelengths: { type: number, exclusiveMinimum: 0, description: 'The distance between places. Default: 0.1.' }
    distanceWavelengths:
      { type: number, exclusiveMinimum: 0, description: 'The distance between the rows. Default: 3.' }
    sources:
      type: array
      minItems: 1
      items: { $ref: '#/definitions/LineSource' }
      description: The hidden truth. Sources add together, and every other place is dark.
    noise: { $ref: '#/definitions/Noise', description: 'Here snrDb is against the mean power of the signal.' }
    draws:
      type: integer
      minimum: 1
      maximum: 10000
      description: 'The number of noise draws that the medians are taken over. Default: 1.'
    reconstruct:
      type: array
      minItems: 1
      items: { $ref: '#/definitions/LineMethod' }
      description: 'The methods to compare. Default: sparse and tikhonov.'
    sweep: { $ref: '#/definitions/Sweep' }
    repeats: { $ref: '#/definitions/Repeats' }
    expect: { $ref: '#/definitions/Expectations' }
LineSource:
  type: object
  description: One place, or a run of places, with the same current.
  required: [from]
  properties:
    from: { type: integer, minimum: 1, description: 'The first place, counted from 1.' }
    to: { type: integer, minimum: 1, description: 'The last place. Default: the first.' }
    amplitude: { type: number, exclusiveMinimum: 0, description: 'Default: 1.' }
    phaseDeg: { type: number, description: 'Default: 0.' }
LineMethod:
  type: object
  description: The minimum-extension solution, or Tikhonov's.
  required: [method]
  properties:
    method: { type: string, enum: [sparse, tikhonov], description: The regularisation. }
    label: { $ref: '#/definitions/Label' }
    basis:
      type: string
      enum: [points, steps]
      description: 'What is penalised: the currents, or the steps between neighbours. Default: points.'
