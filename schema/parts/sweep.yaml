Sweep:
  type: object
  description: 'What holodish sweep varies, by path, such as measurement.noise.snrDb or deformations[0].pistonMm. Every combination is run.'
  additionalProperties: { $ref: '#/definitions/SweepValues' }
SweepValues:
  description: A list of values of any type, in which null leaves the key out, or a range of numbers.
  oneOf: [{ type: array, minItems: 1, items: {} }, { $ref: '#/definitions/SweepRange' }]
SweepRange:
  type: object
  description: Evenly spaced numbers. Give either count or step.
  required: [from, to]
  properties:
    from: { type: number, description: The first value. }
    to: { type: number, description: The last value. }
    count: { type: integer, minimum: 2, maximum: 10000, description: 'The number of values, both ends included.' }
    step:
      type: number
      exclusiveMinimum: 0
      description: 'The distance between values, or their ratio on a log scale. The values stop at or before "to".'
    scale: { type: string, enum: [linear, log], description: 'Default: linear.' }
