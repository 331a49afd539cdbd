import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readField } from '../../formats/field-files.js';
import { antennaFigures } from '../../harness/reflector/antenna-figures.js';
import { pickField } from '../../model/samples.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { computeField } from '../../simulator/field.js';
import { dishOf, fieldOf } from '../dishes.js';
import { GRASP_CASES, graspScenario } from '../grasp-cases.js';
import { describeWithOutsideData, errorDb, outsideData } from '../support.js';

const read = async (name) => (await readField(readFileSync(outsideData(name)), name)).field;

describeWithOutsideData('the independently computed Noto fields', () => {
  test.for(['far-field', 'fresnel-700m'])('both engines match %s to −95 dB', async (name, { annotate }) => {
    const scenario = JSON.parse(readFileSync(outsideData(`noto/${name}.json`), 'utf8'));
    const outside = await read(`noto/${name}.csv`);
    const ours = fieldOf(scenario);
    await annotate(`fast engine: ${errorDb(ours.co, outside.co).toFixed(0)} dB`);
    expect(errorDb(ours.co, outside.co)).toBeLessThan(-95);
    const some = indicesWhere(4225, (i) => i % 32 === 0);
    const direct = computeField(dishOf(scenario), pickField(ours, some).samples, { engine: 'direct' });
    expect(errorDb(direct.field.co, pickField(outside, some).co)).toBeLessThan(-95);
  });
});

describeWithOutsideData("GRASP's own output", () => {
  const files = Object.keys(GRASP_CASES).flatMap((name) => [
    [name, 'cut'],
    [name, 'grd'],
  ]);
  test.for(files)('%s.%s is met in peak gain, peak phase and worst error', async ([name, ending], { annotate }) => {
    const grasp = await read(`grasp-centred/${name}.${ending}`);
    const { co } = computeField(dishOf(graspScenario(name)), grasp.samples).field;
    const powers = grasp.co.re.map((re, i) => re ** 2 + grasp.co.im[i] ** 2);
    const peak = powers.indexOf(powers.reduce((a, b) => Math.max(a, b)));
    const phase = ({ re, im }) => (Math.atan2(im[peak], re[peak]) * 180) / Math.PI;
    const peakText = (field) => `${(20 * Math.log10(peakOf(field))).toFixed(4)} dBi at ${phase(field).toFixed(2)}°`;
    await annotate(
      `GRASP ${peakText(grasp.co)}, ours ${peakText(co)}, worst error ${errorDb(co, grasp.co).toFixed(1)} dB`,
    );
    expect(Math.abs(20 * Math.log10(peakOf(co) / peakOf(grasp.co)))).toBeLessThan(0.01);
    expect(Math.abs(phase(co) - phase(grasp.co))).toBeLessThan(0.1);
    expect(errorDb(co, grasp.co)).toBeLessThan(-52);
  });

  test("the cross-polar lobes of the shifted feed are GRASP's", async () => {
    const grasp = await read('grasp-centred/lateral-30mm.grd');
    const { cross } = computeField(dishOf(graspScenario('lateral-30mm')), grasp.samples, { crossPolar: true }).field;
    expect(errorDb(cross, grasp.cross) + 20 * Math.log10(peakOf(grasp.cross) / peakOf(grasp.co))).toBeLessThan(-52);
    expect(errorDb(cross, grasp.cross)).toBeLessThan(-10);
  });
});

// Figures of GRASP 10.3, from the runs published by N. Cardamone.
test("the focused dish has GRASP's gain and spill-over", () => {
  const { gainDbi, spillOverDb } = antennaFigures(dishOf(graspScenario('focused')));
  expect(Math.abs(gainDbi - 40.8383)).toBeLessThan(0.01);
  expect(spillOverDb).toBeNear(0.4038, 5e-4);
});
