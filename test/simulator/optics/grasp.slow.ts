import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readField } from '../../../formats/field-files.js';
import { pickField } from '../../../model/samples.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import { difference, peakOf, scaled } from '../../../numerics/basics/complex.js';
import { computeField } from '../../../simulator/field.js';
import { dishOf } from '../../dishes.js';
import { GRASP_CASES, graspScenario } from '../../grasp-cases.js';
import { describeWithOutsideData, outsideData } from '../../support.js';

/** The worst complex errors, co- and cross-polar, in dB of GRASP's co-polar peak. */
async function errorsAgainst(file, scenario, keep = () => true) {
  const { polarization } = scenario.feed;
  const whole = (await readField(readFileSync(outsideData(file)), file, { polarization })).field;
  const grasp = pickField(
    whole,
    indicesWhere(whole.samples.u.length, (i) => keep(whole.samples, i)),
  );
  const { field, warnings } = computeField(dishOf(scenario), grasp.samples, { crossPolar: true });
  expect(warnings).toEqual([]);
  // GRASP's usual feed frame has the opposite sign to ours for a feed along x.
  const sign = { re: polarization === 'x' ? -1 : 1, im: 0 };
  return ['co', 'cross'].map(
    (part) => 20 * Math.log10(peakOf(difference(scaled(field[part], sign), grasp[part])) / peakOf(grasp.co)),
  );
}

describeWithOutsideData("GRASP's own output, with nothing fitted", () => {
  const centred = Object.keys(GRASP_CASES).flatMap((name) => [
    [name, 'cut'],
    [name, 'grd'],
  ]);
  test.for(centred)('%s.%s is met to −70 dB with edge diffraction', async ([name, ending], { annotate }) => {
    const scenario = graspScenario(name);
    const errors = await errorsAgainst(`grasp-centred/${name}.${ending}`, {
      ...scenario,
      antenna: { ...scenario.antenna, edgeDiffraction: true },
    });
    await annotate(errors.map((error) => error.toFixed(1)).join(', '));
    expect(Math.max(...errors)).toBeLessThan(-70);
  });

  test.for([
    ['edge-far-defocus', -90, 'cut'],
    ['edge-lateral-60mm', -70, 'cut'],
    ['offset-10ghz', -90, 'cut'],
    ['cassegrain-main-only', -85, 'cut'],
    ['cassegrain-po', -85, 'cut'],
    ['offset-dual', -80, 'grd', (_, i) => (i % 151) % 5 === 0 && Math.floor(i / 151) % 5 === 0],
    ['offset-dual-sub-x', -80, 'cut', ({ u }, i) => u[i] < Math.sin(Math.PI / 18)],
  ])('%s is met to %d dB', async ([name, targetDb, ending, keep], { annotate }) => {
    const scenario = JSON.parse(readFileSync(outsideData(`grasp-dual/${name}/scenario.json`), 'utf8'));
    const errors = await errorsAgainst(`grasp-dual/${name}/field.${ending}`, scenario, keep);
    await annotate(errors.map((error) => error.toFixed(1)).join(', '));
    expect(Math.max(...errors)).toBeLessThan(targetDb);
  });
});
