OwnName:
  description: A name of the owner's, as text or as a whole number.
  oneOf: [{ type: string, pattern: '^.{1,40}$' }, { type: integer }]
PanelSpec:
  type: object
  description: A panel of any outline, as seen from the sky, about the aperture's centre.
  required: [name, outlineM]
  properties:
    name: { $ref: '#/definitions/OwnName' }
    outlineM:
      {
        type: array,
        minItems: 3,
        maxItems: 400,
        items: { $ref: '#/definitions/Pair' },
        description: 'Its vertices [x, y], in their order round it.',
      }
    screwsM:
      {
        type: array,
        minItems: 1,
        items: { $ref: '#/definitions/Pair' },
        description: 'Its screws [x, y]. Default: at its corners.',
      }
    screwNames:
      {
        type: array,
        items: { $ref: '#/definitions/OwnName' },
        description: 'A name for each screw. Default: 1, 2 and so on.',
      }
PanelsFile:
  type: object
  description: Polygons from a table.
  required: [file]
  properties:
    file:
      {
        type: string,
        description: 'A table with the columns panel, x_m and y_m, and optionally kind (vertex or screw) and name.',
      }
NamesSpec:
  type: object
  description: The owner's names for the panels of rings. They change no ring or panel number.
  properties:
    pattern:
      type: string
      description: >-
        Text with {ring}, {letter} or {LETTER} for the ring, and {panel}, {sector}, {inSector} or {index} for the panel.
        {panel:2} pads to two digits. Default: {ring}-{panel}.
    clockwise:
      { type: boolean, description: 'Whether the numbers rise clockwise, as seen from the sky. Default: false.' }
    firstDeg:
      {
        type: number,
        description: "The φ at which the owner's first panel starts; 90 is the top. Default: each ring's offsetDeg.",
      }
    sectors:
      { type: integer, minimum: 1, description: 'The number of sectors, for {sector} and {inSector}. Default: 1.' }
    list:
      {
        type: array,
        items: { $ref: '#/definitions/OwnName' },
        description: "Every name, ring by ring in the owner's order, in place of a pattern.",
      }
ScrewsSpec:
  type: object
  description: Where each panel's own screws stand, and how they may bend it.
  properties:
    insetM: { type: number, minimum: 0, description: 'How far each corner screw stands from both edges. Default: 0.' }
    middle: { type: boolean, description: 'Whether one more screw stands in the middle. Default: false.' }
    list:
      { type: array, minItems: 1, items: { $ref: '#/definitions/ScrewSpec' }, description: Every screw of the dish. }
    file:
      {
        type: string,
        description: 'That list as a table, with the columns x_m and y_m, and optionally panel and name.',
      }
    bending:
      type: string
      enum: [none, twist, bulge]
      description: 'none sets each panel as a plane. twist takes four screws. bulge adds to the twist, and takes five. Default: none.'
ScrewSpec:
  type: object
  description: One screw.
  required: [xM, yM]
  properties:
    xM: { type: number, description: Its x. }
    yM: { type: number, description: Its y. }
    panel: { $ref: '#/definitions/OwnName', description: "Its panel's name. Default: the panel that holds the point." }
    name: { $ref: '#/definitions/OwnName', description: 'Its name on that panel. Default: 1, 2 and so on.' }
ActuatorsSpec:
  type: object
  description: The actuators that exist, each where panels' corners meet. Other corners are fixed. Give either list or file.
  properties:
    list:
      {
        type: array,
        minItems: 1,
        items: { $ref: '#/definitions/ActuatorSpec' },
        description: In the order in which they are to be written.,
      }
    file:
      {
        type: string,
        description: 'That list as a table, with the columns x_m and y_m, or edge and actuator, and optionally name.',
      }
ActuatorSpec:
  type: object
  description: One actuator, by its place or by its numbers.
  properties:
    name: { $ref: '#/definitions/OwnName' }
    xM: { type: number, description: Its x. }
    yM: { type: number, description: Its y. }
    edge: { type: integer, minimum: 1, description: 'The circle of corners, from 1 at the inner edge of ring 1.' }
    actuator: { type: integer, minimum: 1, description: 'From 1, rising with φ from +x.' }
CorrectionsSpec:
  type: object
  description: How the crew counts a correction, which is along the normal.
  properties:
    unit: { type: string, enum: [mm, um, mils, turns], description: 'A mil is a thousandth of an inch. Default: mm.' }
    pitchMm: { type: number, exclusiveMinimum: 0, description: 'How far one turn moves a screw, for turns.' }
    step:
      {
        type: number,
        exclusiveMinimum: 0,
        description: 'Rounds each correction to a multiple of this, such as 0.125 turns. Default: none.',
      }
    positive: { type: string, enum: [raise, lower], description: 'What a positive number means. Default: raise.' }
