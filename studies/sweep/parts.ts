import { canonical } from '../../formats/json.js';
import { combinations, type SweepAxis, valuesText, type VariantValues } from '../../harness/scenario/sweep-axes.js';
import type { Solver } from '../../harness/solver.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { type Part, partName, type StudyType } from '../store/study.js';
import { type SweepRecipe, type SweepStudy, variantScenario } from './plan.js';
import type { SweepTask } from './sweep-worker.js';

/** Some draws of variants that share their noise-free field. */
export interface SweepPart extends Part {
  variants: number[];
}

/** Swept paths that do not change the noise-free field. These two patterns decide only the order of work. */
const AFTER_THE_FIELD =
  /^(reconstruct|evaluate|noise|scan\.noise|measurement\.(power\.noise|noise|gain|drift|atmosphere|dropout|spikes|deadRows))\b/;
/** Swept paths that change the field, but not the plans. */
const HIDDEN_TRUTH = /^(deformations|sources|simulation|measurement\.(pointing|actual|scan\.lagSteps))\b/;

const MOST_VARIANTS_IN_A_PART = 16;
const MOST_DRAWS_IN_A_PART = 64;
/** Parts grow with the work before them, so that a long sweep has few files and its last part is still short. */
const SHARE_OF_EARLIER_WORK = 1 / 32;
/** While whole draws would make fewer parts than this, each variant has its own, so that a small sweep uses every core. */
const FEWEST_PARTS = 8;

/** The variants that share a field, in an order that keeps together those that share plans. */
function fieldGroups(axes: SweepAxis[]): number[][] {
  const values = combinations(axes);
  const apartFrom =
    (...ignored: RegExp[]) =>
    (variant: number): string =>
      canonical(Object.entries(values[variant]).filter(([path]) => !ignored.some((pattern) => pattern.test(path))));
  return groupsOf([...values.keys()], apartFrom(AFTER_THE_FIELD, HIDDEN_TRUTH))
    .flatMap((samePlans) => groupsOf(samePlans, apartFrom(AFTER_THE_FIELD)))
    .flatMap((group) =>
      Array.from({ length: Math.ceil(group.length / MOST_VARIANTS_IN_A_PART) }, (_, i) =>
        group.slice(i * MOST_VARIANTS_IN_A_PART, (i + 1) * MOST_VARIANTS_IN_A_PART),
      ),
    );
}

/** Where a part starts does not depend on the number of repeats, so a sweep that grows keeps its parts. */
export function sweepParts({ recipe, size }: SweepStudy): SweepPart[] {
  const groups = fieldGroups(recipe.sweep);
  return groups.flatMap((group) => {
    const parts: SweepPart[] = [];
    for (let from = 0, to: number; from < size; from = to) {
      const before = (from + 1) * groups.length;
      to = Math.min(
        size,
        from + Math.max(1, Math.floor(Math.min(before * SHARE_OF_EARLIER_WORK, MOST_DRAWS_IN_A_PART / group.length))),
      );
      for (const variants of before <= FEWEST_PARTS ? group.map((variant) => [variant]) : [group]) {
        const name = partName(`variant-${variants[0] + 1}-draws`, from, to);
        parts.push({ name, from, to, draws: (to - from) * variants.length, variants });
      }
    }
    return parts;
  });
}

/** The values of one variant, as `combinations` would list them. */
function valuesOf(axes: SweepAxis[], variant: number): VariantValues {
  let stride = axes.reduce((product, { values }) => product * values.length, 1);
  return Object.fromEntries(
    axes.map(({ path, values }) => [path, values[Math.floor(variant / (stride /= values.length)) % values.length]]),
  );
}

export function sweepType(solver?: Solver): StudyType<SweepRecipe, SweepPart> {
  return {
    parts: sweepParts,
    // Ctrl-C reaches no thread, and would leave a thread's solver running.
    pool: { worker: 'sweep', inProcesses: solver !== undefined },
    taskOf({ recipe, name, size }, part, place): SweepTask {
      const variants = part.variants.map((variant) => ({
        scenario: { ...variantScenario(recipe, variant), name },
        title: recipe.sweep.length ? `${name}: with ${valuesText(valuesOf(recipe.sweep, variant))}` : name,
      }));
      return { place, part, variants, solver, takingTurns: size > 1 ? variants.length : 1 };
    },
  };
}
