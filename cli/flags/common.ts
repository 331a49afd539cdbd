import { InputError } from '../../model/input-error.js';

export const numberFlag = { type: 'number', requiresArg: true } as const;
export const textFlag = { type: 'string', requiresArg: true } as const;

export const jsonFlag = { type: 'boolean', describe: 'Print the result alone, as JSON' } as const;

export const outFlag = { ...textFlag, default: 'out', describe: 'The folder to write into' } as const;

export const junitFlag = { ...textFlag, describe: 'Where to write JUnit XML (default: junit.xml in --out)' } as const;

export const fitFlag = {
  ...textFlag,
  describe: 'Nuisance terms to solve for: none, or some of phase,pointing,focus,lateral,astigmatism,tilt',
} as const;

/** The numbers of a flag, divided by commas. `counts` lists how many there may be. */
export function numbersIn(flag: string, text: string, counts: number[], expected: string): number[] {
  const numbers = text.split(',').map((word) => (word.trim() ? Number(word) : NaN));
  if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`--${flag}: expected ${expected}; found "${text}"`);
}

/** A flag that may be given several times, each with one value. */
export const repeatedFlag = { ...textFlag, array: true, nargs: 1 } as const;
