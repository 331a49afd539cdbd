import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { axesOf } from '../../../harness/scenario/sweep-axes.js';
import { sweepParts } from '../../../studies/sweep/parts.js';
import { planSweep, variantScenario } from '../../../studies/sweep/plan.js';
import { search } from '../../search.js';
import { SMALL, workshop } from '../support.js';

const SNR = 'measurement.noise.snrDb';
const planned = (changes) => planSweep(workshop({ ...SMALL, ...changes }).file);
const variantsOf = ({ recipe }) => recipe.variants.map((_, i) => variantScenario(recipe, i));

describe('a range', () => {
  it.each([
    [{ from: -0.3, to: 0.3, step: 0.1 }, [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
    [{ from: 70, to: 45, step: 10 }, [70, 60, 50]],
    [{ from: 1, to: 2, count: 3 }, [1, 1.5, 2]],
    [{ from: 0.01, to: 10, count: 4, scale: 'log' }, [0.01, 0.1, 1, 10]],
    [{ from: 64, to: 16, step: 2, scale: 'log' }, [64, 32, 16]],
  ])('%j gives round numbers', (range, values) => {
    expect(axesOf({ sweep: { frequencyGHz: range } })[0].values).toEqual(values);
  });
});

describe("a sweep's variants", () => {
  it('are every combination, with the last path varying fastest and null leaving a key out', async () => {
    const sweep = { 'measurement.rangeM': [50, null], 'deformations[0].pistonMm': [1, 2] };
    const variants = variantsOf(await planned({ sweep }));
    const found = variants.map(({ measurement, deformations }) => [measurement.rangeM, deformations[0].pistonMm]);
    expect(found).toEqual([
      [50, 1],
      [50, 2],
      [undefined, 1],
      [undefined, 2],
    ]);
    expect(variants[0]).not.toHaveProperty('sweep');
  });

  it('count the items of a list as it is written, even when one is left out', async () => {
    const [panel] = SMALL.deformations;
    const sweep = { 'deformations[0]': [null], 'deformations[1].pistonMm': [5] };
    const [variant] = variantsOf(await planned({ deformations: [panel, { ...panel, panel: 1 }], sweep }));
    expect(variant.deformations).toEqual([{ ...panel, panel: 1, pistonMm: 5 }]);
  });

  it('hold the contents of the files that they name', async () => {
    const deformations = [{ type: 'map', file: '1.csv' }];
    const { file, path } = workshop({ ...SMALL, deformations, sweep: { 'deformations[0].file': ['1.csv', '2.csv'] } });
    for (const dz of [1, 2]) writeFileSync(path(`${dz}.csv`), `x_m,y_m,dz_mm\n-1,-1,${dz}\n1,-1,0\n-1,1,0\n1,1,0\n`);
    expect(variantsOf(await planSweep(file)).map(({ deformations }) => deformations[0].points[0][2])).toEqual([1, 2]);
  });

  it.each([
    [{ 'measurement.noise.snrdb': [1] }, 'did you mean "snrDb"?'],
    [{ 'measurment.noise.snrDb': [1] }, 'did you mean "measurement"?'],
    [{ 'deformation[0].pistonMm': [1] }, 'did you mean "deformations"?'],
    [{ 'deformations[1].pistonMm': [1] }, 'deformations has no [1]'],
    [{ 'deformations.pistonMm': [1] }, 'write deformations[0].pistonMm'],
    [{ 'frequencyGHz.x': [1] }, 'which has no keys'],
    [{ 'a..b': [1] }, 'expected a path such as'],
    [{ 'deformations[0].ring': [1, 2, 3] }, /with deformations\[0\].ring = 3: .*ring 3 does not exist/],
    [{ frequencyGHz: [10, 100] }, /with frequencyGHz = 100: .*too coarse/],
    [{ [SNR]: [40, 'loud'] }, 'expected a number, found "loud"'],
    [{ [SNR]: 40 }, 'expected a list or a set of keys and values'],
    [{ [SNR]: [40, 40] }, '40 is there twice'],
    [{ [SNR]: { from: 1, to: 2 } }, 'either count or step'],
    [{ [SNR]: { from: 0, to: 2, count: 3, scale: 'log' } }, 'neither reach nor cross zero'],
    [{ [SNR]: { from: 0, to: 1, step: 1e-12 } }, 'expected at most 10000'],
    [{ [SNR]: [1], 'measurement.noise': [null] }, 'lies within measurement.noise'],
    [{ repeats: [1, 2] }, 'repeats cannot be varied'],
  ])('are refused before any work for %j', async (sweep, message) => {
    await expect(planned({ sweep })).rejects.toThrow(message);
  });

  it.each([
    [{ where: { snrDb: 40 } }, 'does not vary "snrDb"'],
    [{ where: { [SNR]: [40, 45] } }, 'no variant matches 45; the sweep takes 40, 60'],
    [{ where: { [SNR]: { min: 61 } } }, 'no variant matches'],
    [{ where: { [SNR]: 60 }, method: 'svd' }, /snrDb = 60: expect\[0\].method: this scenario does not run "svd"/],
  ])('are refused with the expectation %j, which could never be checked', async (limited, message) => {
    const changes = { sweep: { [SNR]: [40, 60] }, expect: [{ metric: 'qT', min: 0, ...limited }] };
    await expect(planned(changes)).rejects.toThrow(message);
  });
});

describe("a sweep's parts", () => {
  const axis = (path, count) => ({ path, values: [...Array(count).keys()] });
  const partsOf = (noises, ranges, size) =>
    sweepParts({ size, recipe: { sweep: [axis(SNR, noises), axis('measurement.rangeM', ranges)] } });
  const upTo = (max) => fc.integer({ min: 1, max });

  it('hold each draw of each variant once, and stay as they are when the repeats grow', () => {
    const law = (noises, ranges, size) => {
      const parts = partsOf(noises, ranges, size);
      const draws = parts.flatMap(({ variants, from, to }) =>
        variants.flatMap((variant) => Array.from({ length: to - from }, (_, i) => variant * size + from + i)),
      );
      expect(draws.sort((a, b) => a - b).join()).toBe([...Array(noises * ranges * size).keys()].join());
      const grown = new Set(partsOf(noises, ranges, 2 * size).map(({ name }) => name));
      expect(parts.filter(({ name, to }) => to < size && !grown.has(name))).toEqual([]);
      expect(new Set(parts.map(({ name }) => name)).size).toBe(parts.length);
    };
    fc.assert(fc.property(upTo(20), upTo(10), upTo(100), law), search(30));
  });

  it('finish with one geometry before they start the next', () => {
    const ranges = partsOf(3, 4, 10).flatMap(({ variants }) => variants.map((variant) => variant % 4));
    expect(ranges).toEqual(ranges.toSorted());
  });
});
