# Definitions that every kind of scenario shares. `npm run generate` joins the parts into one schema.
FormatVersion: { const: 1, description: The version of the scenario format. }
Name:
  type: string
  pattern: '^[A-Za-z0-9][A-Za-z0-9._+-]{0,99}$'
  description: "Up to 100 letters, digits and . _ + -, starting with a letter or digit. It names the output folder. Default: the file's name."
Label:
  type: string
  pattern: '^[A-Za-z0-9][A-Za-z0-9._+-]{0,39}$'
  description: "Up to 40 letters, digits and . _ + -, to tell two uses of one method apart. Default: the method's name."
Seed:
  {
    type: integer,
    minimum: 0,
    description: 'Chooses the random numbers. The same seed always gives the same ones. Default: 0.',
  }
Repeats:
  type: integer
  minimum: 1
  maximum: 1000000
  description: 'The number of draws. Each draw takes new values for everything that is random, and metrics are means over the draws. Default: 1.'
Pair: { type: array, items: { type: number }, minItems: 2, maxItems: 2 }
Triple: { type: array, items: { type: number }, minItems: 3, maxItems: 3 }
Noise:
  type: object
  description: Complex Gaussian noise, independent from sample to sample.
  required: [snrDb]
  properties:
    snrDb:
      type: number
      minimum: -100
      maximum: 400
      description: >-
        The signal-to-noise ratio of the peak, per sample: the power of the map's strongest sample over the noise power in one
        sample, real and imaginary parts together. Every sample gets the same noise, so the sidelobes have a far lower ratio.
        A line scenario uses the mean power of the signal in place of the peak.
    seed: { $ref: '#/definitions/Seed' }
Expectation:
  type: object
  description: Limits on a metric. At least one of min and max is needed.
  required: [metric]
  properties:
    method: { type: string, description: 'A method or label of this scenario, or external. Default: every method.' }
    metric: { type: string, description: 'The name of the metric, such as panelErrorRmsMm.' }
    min: { type: number, description: The least value that passes. }
    max: { type: number, description: The greatest value that passes. }
    where:
      type: object
      additionalProperties: {}
      description: 'The variants of a sweep that it applies to: for a swept path, a value, a list of values or { min, max }. Default: all.'
Expectations:
  {
    type: array,
    items: { $ref: '#/definitions/Expectation' },
    description: 'Limits on metrics. A run that misses one fails.',
  }
