import type { Panel } from '../../model/layouts/layout.js';
import { MM } from '../../model/units.js';
import type { Estimates, Survey } from '../../reconstruct/7-settings/survey.js';

/** Corrections are given to this many decimals of a millimetre. */
const DECIMALS = 4;
/** Among the hundreds of means and tilts of a sound dish, about one lies beyond this many standard deviations by chance. */
const CHANCE_SIGMAS = 3;

/** What a panel needs, in metres RMS over its area. NaN where it was not measured. */
export interface Correction {
  panel: number;
  /** The part of its tilt that stands out from the error bars. */
  tilt: number;
  /** That and its mean together, which is what it is ranked by. */
  size: number;
}

/** The magnitude of a length, in millimetres. */
export const sizeText = (length: number): string => Math.abs(length / MM).toFixed(DECIMALS);

/** Whether a length is known, and does not round to nothing. */
export const shows = (length: number): boolean => Number(sizeText(length)) > 0;

/** How much of a value neither the blur nor the errors can explain. */
function beyondErrors({ value, bias, sigma }: Estimates, at: number): number {
  return Math.max(0, Math.abs(value[at] - bias[at]) - CHANCE_SIGMAS * sigma[at]);
}

/** Each panel's correction, in the order of the panels. */
export function correctionsOf(panels: Panel[], { means, planes }: Survey): Correction[] {
  return panels.map((shape, panel) => {
    const tilt = Math.hypot(...shape.spread.map((spread, axis) => spread * beyondErrors(planes, 3 * panel + 1 + axis)));
    return { panel, tilt, size: Math.hypot(means.value[panel], tilt) };
  });
}

/** Those that are needed at all, the largest first. */
export function ranked(corrections: Correction[]): Correction[] {
  return corrections.filter(({ size }) => shows(size)).sort((a, b) => b.size - a.size);
}

/** Whether its mean or its tilt is more than the blur and the errors can explain. */
export function standsOut({ means }: Survey, { panel, tilt }: Correction): boolean {
  return tilt > 0 || beyondErrors(means, panel) > 0;
}

/** A length in millimetres with its sign, or a dash where it is not known. */
export function signedMm(length: number): string {
  if (Number.isNaN(length)) return '–';
  return (!shows(length) ? '' : length > 0 ? '+' : '−') + sizeText(length);
}
