import { InputError } from '../../model/input-error.js';
import { MOST_SAMPLES, pickField, type FieldMap } from '../../model/samples.js';
import { indicesWhere, tabulate } from '../../numerics/basics/arrays.js';

/** sin²θ at 90°, less what rounding may take off it. */
const HORIZON = 1 - 1e-11;

/** The samples that have a value and lie in front, in the file's order. Without times, they are numbered from 1. */
export function usableScan(raw: FieldMap): { scan: FieldMap; warnings: string[] } {
  const { samples, co } = raw;
  const { u, v, range, weight } = samples;
  const total = u.length;
  if (total > MOST_SAMPLES)
    throw new InputError(`found ${total} samples, but a field may have at most ${MOST_SAMPLES}`);
  const isBehind = (i: number): boolean => u[i] * u[i] + v[i] * v[i] >= HORIZON;
  const isUsable = (i: number): boolean =>
    !isBehind(i) && Number.isFinite(u[i] + v[i] + co.re[i] + co.im[i] + (range?.[i] ?? 0) + (weight?.[i] ?? 0));
  const behind = indicesWhere(total, isBehind).length;
  const usable = indicesWhere(total, isUsable);
  const lost = total - behind - usable.length;
  if (usable.length === 0) {
    throw new InputError(
      `no sample is usable: of ${total}, ${lost} have no value and ${behind} lie at or behind θ = 90°`,
    );
  }
  const warnings = [];
  if (lost > 0) warnings.push(`left out ${lost} of ${total} samples for having no value (NaN or empty)`);
  if (behind > 0) warnings.push(`left out ${behind} of ${total} samples for lying at or behind θ = 90°`);
  const timed = { ...raw, samples: { ...samples, time: samples.time ?? tabulate(total, (i) => i + 1) } };
  return { scan: usable.length === total ? timed : pickField(timed, usable), warnings };
}
