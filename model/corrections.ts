import type { Antenna } from './antenna.js';
import { InputError } from './input-error.js';
import { MM } from './units.js';

const MIL = 25.4e-6;

/** How the owner counts a correction along the normal. */
export interface CorrectionRule {
  /** For a column's name, and in words. */
  key: string;
  words: string;
  positive: 'raise' | 'lower';
  /** The unit's length. */
  size: number;
  /** The step to round to, in the unit. */
  step?: number;
}

export function correctionRule({ hardware }: Antenna): CorrectionRule {
  const { unit = 'mm', pitchMm, positive = 'raise', step } = hardware?.corrections ?? {};
  if ((unit === 'turns') !== (pitchMm !== undefined))
    throw new InputError("a unit of turns needs the screws' pitchMm, and no other unit takes one");
  const size = { mm: MM, um: 1e-6, mils: MIL, turns: (pitchMm ?? 0) * MM }[unit];
  return { key: unit, words: unit === 'um' ? 'µm' : unit, positive, size, step };
}

/** What takes out a displacement along the normal, as the owner counts it. */
export function adjustmentFor({ positive, size, step }: CorrectionRule, displacement: number): number {
  const exact = (positive === 'raise' ? -displacement : displacement) / size;
  return step ? step * Math.round(exact / step) + 0 : exact;
}
