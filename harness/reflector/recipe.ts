import type { Antenna } from '../../model/antenna.js';
import { InputError, within } from '../../model/input-error.js';
import { choicesFor } from '../../model/near-match.js';
import type {
  CalibrationName,
  CalibrationSpec,
  ExternalTask,
  FitSpec,
  FitTerm,
  MethodSpec,
} from '../../model/scenario.generated.js';
import { maskFromSpec } from '../../reconstruct/1-observation/aperture-mask.js';
import { TERMS_OF } from '../../reconstruct/1-observation/nuisance.js';
import type { Recipe } from '../../reconstruct/index.js';

const CALIBRATIONS: CalibrationName[] = ['boresight', 'lag'];

function wordsOf<Word extends string>(spec: string | Word[] | undefined, known: Word[]): Word[] {
  const words = typeof spec === 'string' ? spec.split(',').map((word) => word.trim()) : (spec ?? []);
  if (words.length === 1 && words[0] === 'none') return [];
  const unknown = words.find((word) => !known.includes(word as Word));
  if (unknown !== undefined) throw new InputError(`found "${unknown}"; ${choicesFor(unknown, known)}, or none alone`);
  return words as Word[];
}

/** The terms that a list, a comma-separated text or "none" names. */
export function fitTermsOf(spec: FitSpec | undefined): FitTerm[] {
  return wordsOf(spec, Object.keys(TERMS_OF) as FitTerm[]);
}

/** The calibrations that a list, a comma-separated text or "none" names. */
export function calibrationsOf(spec: CalibrationSpec | undefined): CalibrationName[] {
  const words = wordsOf(spec, CALIBRATIONS);
  return CALIBRATIONS.filter((name) => words.includes(name));
}

export function recipeOf(spec: MethodSpec): Recipe {
  return { spec, fit: fitTermsOf(spec.fit), calibrate: calibrationsOf(spec.calibrate) };
}

/** Refuses options of a method that no data could make good. */
export function checkRecipe(antenna: Antenna, { fit, calibrate, mask }: ExternalTask, place: string): void {
  within(`${place}.fit`, () => fitTermsOf(fit));
  within(`${place}.calibrate`, () => calibrationsOf(calibrate));
  if (mask) within(`${place}.mask`, () => maskFromSpec(antenna, mask));
}
