export const numberFlag = { type: 'number', requiresArg: true } as const;
export const textFlag = { type: 'string', requiresArg: true } as const;

export const jsonFlag = { type: 'boolean', describe: 'Print the result alone, as JSON' } as const;

export const outFlag = { ...textFlag, default: 'out', describe: 'The folder to write into' } as const;

export const junitFlag = { ...textFlag, describe: 'Where to write JUnit XML (default: junit.xml in --out)' } as const;

export const fitFlag = {
  ...textFlag,
  describe: 'Nuisance terms to solve for: none, or some of phase,pointing,focus,lateral,astigmatism,tilt',
} as const;
