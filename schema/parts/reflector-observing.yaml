Observing:
  type: object
  description: The source and the receivers, from which "holodish bound" finds how long a map takes. Give either fluxJy or transmitter. No other command reads them.
  required: [systemK, bandwidthMHz, reference]
  properties:
    fluxJy:
      { type: number, exclusiveMinimum: 0, description: 'The flux density of an unpolarized point source, in janskys.' }
    transmitter: { $ref: '#/definitions/Transmitter' }
    systemK: { type: number, exclusiveMinimum: 0, description: 'The system temperature of the dish, off the source.' }
    efficiency:
      type: number
      exclusiveMinimum: 0
      maximum: 1
      description: 'The part of the simulated gain that is left after losses in the dish, the air and the correlator. Default: 1.'
    bandwidthMHz: { type: number, exclusiveMinimum: 0, description: 'The bandwidth that is correlated.' }
    reference: { $ref: '#/definitions/ReferenceAntenna' }
    scanDegPerS:
      {
        type: number,
        exclusiveMinimum: 0,
        description: 'The fastest that the dish may scan, on the sky. Default: no limit.',
      }
    turnS: { type: number, minimum: 0, description: 'The seconds lost at the end of each row. Default: 0.' }
Transmitter:
  type: object
  description: A satellite, or a transmitter on a tower, in the polarization that is received.
  required: [eirpDbw]
  properties:
    eirpDbw:
      {
        type: number,
        minimum: -300,
        maximum: 300,
        description: 'Its power within the bandwidth times its gain toward the dish, in dB over one watt.',
      }
    distanceKm:
      {
        type: number,
        exclusiveMinimum: 0,
        description: "Needed in the far field. At a finite range, leave it out: the measurement's range is used.",
      }
ReferenceAntenna:
  type: object
  description: The antenna that stays pointed at the source, and gives the phase.
  required: [diameterM, systemK]
  properties:
    diameterM: { type: number, exclusiveMinimum: 0, description: Its diameter. }
    systemK: { type: number, exclusiveMinimum: 0, description: 'Its system temperature, off the source.' }
    efficiency: { type: number, exclusiveMinimum: 0, maximum: 1, description: 'Its aperture efficiency. Default: 0.6.' }
