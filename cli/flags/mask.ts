import type { InferredOptionTypes, Options } from 'yargs';
import { InputError } from '../../model/input-error.js';
import type { MaskSpec, StrutsSpec } from '../../model/scenario.generated.js';

const value = { group: 'Leaving parts of the dish out:', requiresArg: true } as const;

export const maskFlags = {
  'mask-inner-m': { ...value, type: 'number', describe: 'Leave out all within this radius' },
  'mask-outer-m': { ...value, type: 'number', describe: 'Leave out all beyond this radius' },
  'mask-struts': {
    ...value,
    type: 'string',
    describe: 'Leave out strips: their count, width in m and first angle in degrees, such as 4,0.25,45',
  },
  'panel-margin-m': {
    ...value,
    type: 'number',
    describe: "A strip inside each panel's edges that does not count toward its setting",
  },
} as const satisfies Record<string, Options>;

export type MaskFlags = Partial<InferredOptionTypes<typeof maskFlags>>;

const MOST_STRIPS = 16;

function stripsOf(text: string): StrutsSpec {
  const numbers = text.split(',').map((word) => (word.trim() ? Number(word) : NaN));
  const [count, widthM, angleDeg = 0] = numbers;
  if (
    numbers.length <= 3 &&
    Number.isInteger(count) &&
    count >= 0 &&
    count <= MOST_STRIPS &&
    widthM >= 0 &&
    Number.isFinite(widthM + angleDeg)
  )
    return { count, widthM, angleDeg };
  throw new InputError(
    `--mask-struts: expected a count up to ${MOST_STRIPS}, a width in m and an angle in degrees, such as 4,0.25,45; found "${text}"`,
  );
}

/** The scenario's mask, with what the flags change. */
export function maskFrom(argv: MaskFlags, stated: MaskSpec | undefined): MaskSpec | undefined {
  const lengths = { innerM: 'mask-inner-m', outerM: 'mask-outer-m', panelMarginM: 'panel-margin-m' } as const;
  const mask = { ...stated };
  for (const [key, flag] of Object.entries(lengths)) {
    const length = argv[flag];
    if (length === undefined) continue;
    if (length < 0) throw new InputError(`--${flag}: expected 0 or more`);
    mask[key as keyof typeof lengths] = length;
  }
  if (argv['mask-struts'] !== undefined) mask.struts = stripsOf(argv['mask-struts']);
  return Object.keys(mask).length > 0 ? mask : undefined;
}
