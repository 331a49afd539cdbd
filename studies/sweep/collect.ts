import { combinations, type VariantValues } from '../../harness/scenario/sweep-axes.js';
import { fitFigures, type MethodResult, withNewWarnings } from '../../scoring/result.js';
import { recordOf } from '../store/parts.js';
import type { Place } from '../store/study.js';
import type { SweepPart } from './parts.js';
import type { SweepStudy } from './plan.js';
import type { PartResults } from './sweep-worker.js';

/** Every draw of one method on one variant. */
export interface VariantDraws {
  /** From 1. */
  variant: number;
  values: VariantValues;
  method: string;
  label: string;
  /** By draw, for each metric and fitted term. NaN where a draw did not give it. */
  figures: Map<string, Float64Array>;
  /** Why a draw failed. */
  failures: Map<number, string>;
  warnings: string[];
}

function addDraw(own: VariantDraws, result: MethodResult, draw: number, repeats: number): void {
  const { figures, failures } = own;
  for (const [name, value] of [...Object.entries(result.metrics), ...fitFigures(result.fit)]) {
    if (!figures.has(name)) figures.set(name, new Float64Array(repeats).fill(NaN));
    // JSON has stored what is not finite as null.
    figures.get(name)![draw] = value ?? NaN;
  }
  if (result.failure) failures.set(draw, result.failure);
  own.warnings = withNewWarnings(own.warnings, result.warnings);
}

/** Reads a finished sweep's parts, one at a time. Gives the cases of each variant. */
export function collect({ recipe, size }: SweepStudy, place: Place, parts: SweepPart[]): VariantDraws[][] {
  const values = combinations(recipe.sweep);
  const cases = values.map((): VariantDraws[] => []);
  for (const part of parts) {
    recordOf<PartResults>(place, part).data.forEach((byVariant, step) =>
      part.variants.forEach((variant, i) =>
        byVariant[i].forEach((result, m) => {
          const { method, label } = result;
          const names = { variant: variant + 1, values: values[variant], method, label };
          cases[variant][m] ??= { ...names, figures: new Map(), failures: new Map(), warnings: [] };
          addDraw(cases[variant][m], result, part.from + step, size);
        }),
      ),
    );
  }
  return cases;
}
