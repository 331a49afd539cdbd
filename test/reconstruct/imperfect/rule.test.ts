import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareInversion, simulate } from '../../../library/index.js';
import { DOUBTS } from '../../../reconstruct/7-settings/flags.js';
import { LONG, search } from '../../search.js';
import { anyFaultMix, worldOf } from './fault-mixes.js';

/** Only a warning that disowns the numbers excuses them, and only in a mix that has its cause. */
const EXCUSES = [
  [/would divide that drift out/, ({ drift }) => drift],
  [/would remove that lag/, ({ lagSteps }) => lagSteps],
  [/aperture looks .* the error bars do not allow for that/, ({ frequencyError }) => frequencyError],
];
/** A Gaussian error passes this many standard deviations once in two million. */
const MOST_DEVIATIONS = 5;

test(
  'under any mix of faults, a panel is right within its error bar, or flagged, or a warning names the cause',
  async () => {
    const deviations = [];
    // A mix has some ten ways to go wrong, so it gets twice the usual cases.
    const parameters = search(2 * search().numRuns);
    await fc.assert(
      fc.asyncProperty(anyFaultMix, async (mix) => {
        const { truth, observer, trueMm } = worldOf(mix);
        const field = await simulate(truth);
        const { panels, warnings } = (await prepareInversion(observer, field, { errorBars: true }))(field);
        if (EXCUSES.some(([words, hasCause]) => hasCause(mix) && warnings.some((one) => words.test(one)))) return;
        panels.forEach(({ dzMm, biasMm, sigmaMm, flags }, p) => {
          if (flags.some((flag) => flag === 'unmeasured' || DOUBTS.includes(flag))) return;
          deviations.push(Math.abs(dzMm - biasMm - trueMm[p]) / sigmaMm);
          expect(deviations.at(-1), `panel ${p}; ${warnings.join(' ')}`).toBeLessThan(MOST_DEVIATIONS);
        });
      }),
      parameters,
    );
    // Neither flags nor long bars may buy the pass.
    expect(deviations.length).toBeGreaterThan(15 * parameters.numRuns);
    expect(deviations.filter((size) => size < 1.96).length / deviations.length).toBeNear(
      0.95,
      0.35 / Math.sqrt(parameters.numRuns),
    );
  },
  LONG,
);

// A known limit. The spikes lie on bright samples and are no larger than the jitter there, so both pass for a wander of gain.
test('faint spikes under jitter, which can put a panel five error bars out, at least draw the warning of a poor fit', async () => {
  const dish = {
    diameterM: 3,
    focalRatio: 0.33,
    offsetDeg: 0,
    points: 31,
    rangeM: 150,
    snrDb: 58.1,
    seed: 3,
    pistons: [],
  };
  const faults = { spikes: { count: 2, levelDb: -30.645 }, jitterArcsec: 4.668, blockage: 0.11526 };
  const { truth, observer } = worldOf({ ...dish, ...faults, method: 'sparse', fit: 'phase' });
  const field = await simulate(truth);
  expect((await prepareInversion(observer, field))(field).warnings).toContainEqual(
    expect.stringMatching(/χ² is 1\.\d+ times its expected value/),
  );
});
