export const numberFlag = { type: 'number', requiresArg: true } as const;
export const textFlag = { type: 'string', requiresArg: true } as const;

export const jsonFlag = { type: 'boolean', describe: 'Print the result alone, as JSON' } as const;

export const outFlag = {
  type: 'string',
  requiresArg: true,
  default: 'out',
  describe: 'The folder to write into',
} as const;

export const junitFlag = {
  type: 'string',
  requiresArg: true,
  describe: 'Where to write JUnit XML (default: junit.xml in --out)',
} as const;

export const fitFlag = {
  type: 'string',
  requiresArg: true,
  describe: 'Nuisance terms to solve for: none, or some of phase,pointing,focus,lateral,astigmatism',
} as const;
