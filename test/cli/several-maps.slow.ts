import { expect, test } from 'vitest';
import { median } from '../../numerics/statistics/moments.js';
import { frequencyGHz, raster, smallScenario } from '../dishes.js';
import { allNear, describeWithOutsideData, outsideData } from '../support.js';
import { workspace } from './support.js';

const raised = (pistonMm, panel = 2) => ({ type: 'panel', ring: 2, panel, pistonMm });
const rough = { type: 'randomPanels', rmsMm: 0.05, seed: 3 };

/** Simulates each map as NAME.csv, beside a scenario that knows no deformation. */
function measured(maps) {
  const here = workspace({ 'dish.json': smallScenario({ deformations: undefined, measurement: undefined }) });
  Object.entries(maps).forEach(([name, [changes, measurement]], seed) => {
    here.write('truth.json', smallScenario(changes, { noise: { snrDb: 55, seed }, ...measurement }));
    const { status, stderr } = here.run('simulate', 'truth.json', '--out', `${name}.csv`);
    expect(status, stderr).toBe(0);
  });
  const reconstruct = (names, out = 'out', flags = ['--fit=none']) => {
    const files = names.map((name) => `${name}.csv`);
    const { status, stdout, stderr } = here.run(
      'reconstruct',
      ...files,
      '--scenario=dish.json',
      '--method=panel-fit',
      ...flags,
      '--out',
      out,
      '--json',
    );
    expect(status, stderr).toBe(0);
    return { results: JSON.parse(stdout).results, panels: here.rows(`${out}/panels.csv`) };
  };
  return { here, reconstruct };
}

test('maps of other samplings, frequencies and pointings each get their own terms, and their mean is better', () => {
  const deformations = [raised(0.1)];
  const { reconstruct } = measured({
    a: [{ deformations: [...deformations, { type: 'feedShift', offsetMm: [0, 0, 1] }] }],
    b: [{ deformations, frequencyGHz: 0.8 * frequencyGHz }, { grid: raster(4, 36, 0.9) }],
  });
  const flags = ['--fit=phase,focus'];
  const [one, both] = [['a'], ['a', 'b']].map((names) => reconstruct(names, 'out', flags));
  expect(both.results.slice(1).map(({ fit }) => fit.feedShiftMm[2])).toEqual(allNear([1, 0], 0.1));
  expect(both.results[0].warnings).toEqual([]);
  both.panels.forEach(({ dz_mm, sigma_mm }, p) => expect(dz_mm).toBeNear(p === 7 ? 0.1 : 0, 4 * sigma_mm));
  expect(median(both.panels.map(({ sigma_mm }, p) => sigma_mm / one.panels[p].sigma_mm))).toBeNear(0.8, 0.15);
});

test('maps that disagree widen the bars of their mean, and say so', () => {
  const { reconstruct } = measured({ a: [{ deformations: [rough] }], b: [{ deformations: [{ ...rough, seed: 4 }] }] });
  const [a, b, both] = [['a'], ['b'], ['a', 'b']].map((names) => reconstruct(names));
  expect(both.results[0].warnings.join()).toMatch(/The 2 maps differ \d+ times as much as their error bars allow/);
  expect(both.results[0].metrics.mapExcessMm).toBeNear(0.05, 0.02);
  both.panels.forEach(({ sigma_mm }, p) =>
    expect(3 * sigma_mm).toBeGreaterThan(Math.abs(a.panels[p].dz_mm - b.panels[p].dz_mm) / 2),
  );
});

test('compare gives the part of the corrections that was made, and the panel that got worse', () => {
  const { here, reconstruct } = measured({
    before: [{ deformations: [rough] }],
    after: [{ deformations: [{ ...rough, rmsMm: 0.015 }] }],
    spoilt: [{ deformations: [rough, raised(0.3, 5)] }],
  });
  for (const name of ['before', 'after', 'spoilt']) reconstruct([name], name);
  const compared = (after) =>
    JSON.parse(here.run('compare', 'before', after, '--out=change', '--json').stdout).results[0];
  expect(compared('after').metrics).toMatchObject({ achievedShare: expect.toBeNear(0.7, 0.05), worsePanels: 0 });
  expect(compared('spoilt').warnings.join()).toContain('Ring 2 panel 5 got worse');
  expect(here.rows('change/changes.csv')[10]).toMatchObject({ change_mm: expect.toBeNear(0.3, 0.02), flag: 'worse' });
});

describeWithOutsideData("the SMA's own files", () => {
  const sma = (name) => outsideData(`sma/${name}`);
  const panelsFrom = (...words) => {
    const here = workspace();
    const { status, stderr } = here.run(
      'reconstruct',
      ...words,
      '--scenario',
      sma('scenario.json'),
      '--method=fft',
      '--fit=phase,pointing,focus',
      '--out=out',
    );
    expect(status, stderr).toBe(0);
    return here.rows('out/panels.csv').map(({ dz_mm }) => dz_mm);
  };

  test('of two maps scatter more than the bars of panel-fit allow', () => {
    const flags = ['--method=panel-fit', '--unknowns=rigid', '--fit=phase,pointing,focus', '--out=out'];
    const { stderr } = workspace().run(
      'reconstruct',
      sma('beam.csv'),
      sma('second-map/beam.csv'),
      '--scenario',
      sma('scenario.json'),
      ...flags,
    );
    expect(stderr).toContain('The bars of their mean allow for that');
  });

  test('give the same panels as matrices, and as a raw stream within 1 µm', () => {
    const expected = panelsFrom(sma('beam.csv'));
    const matrix = ['--phase-unit=rad', '--matrix-step=1.61248e-4', '--matrix-axis=48,48'];
    expect(panelsFrom(sma('as-stored/ampout.dat'), '--phase-file', sma('as-stored/phaseout.dat'), ...matrix)).toEqual(
      allNear(expected, 2e-5),
    );
    expect(panelsFrom(sma('stream.txt'), '--source-deg=48.36,18.735', '--calibrate=boresight')).toEqual(
      allNear(expected, 1e-3),
    );
  });
});
