import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseByTrial } from '../../../studies/bound/trials.js';
import { search } from '../../search.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test('an excess that fades at a higher SNR is not taken for a floor, and a true floor is', async () => {
  await fc.assert(
    fc.asyncProperty(between(1.01, 5), between(41, 75), between(0, 2), async (excess, fadesAtDb, floor) => {
      const errorAt = (snrDb) => Math.hypot(10 ** ((40 - snrDb) / 20), snrDb < fadesAtDb ? excess : 0, floor);
      const found = await chooseByTrial({ snrDb: 40, errorMm: errorAt(40) }, 1, async (snrDb) => errorAt(snrDb));
      expect(found.meetsTarget).toBe(errorAt(80) < 1);
      expect(found.errorMm).toBe(errorAt(found.snrDb));
      expect(found.errorMm).toBeLessThanOrEqual(found.meetsTarget ? 1 : 1.1 * errorAt(80));
    }),
    search(1000),
  );
});
