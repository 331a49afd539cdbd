import { expect } from 'vitest';
import { panelsOf, prepareInversion, runScenario, simulate, trueMap } from '../../../library/index.js';
import { mean, weightedMoments } from '../../../numerics/statistics/moments.js';
import { workspace } from '../../cli/support.js';
import { observerOf } from '../support.js';
import { FAULTS } from './dish.js';

/** One method's mean metrics and its warnings, over some draws. */
export async function outcomeOf(scenario, method, repeats = 1) {
  const spec = typeof method === 'string' ? { method } : method;
  return (await runScenario({ ...scenario, reconstruct: [spec], repeats })).results[0];
}

/** Runs the built `reconstruct` on a file, and gives its result with its tables. */
export function reconstructIn(here, ...args) {
  const { status, stdout, stderr } = here.run('reconstruct', ...args, '--json');
  expect(status, stderr).toBe(0);
  const table = (name) => here.rows(`out/${name}.csv`);
  const panels = table('panels');
  const panelAt = (ring, panel) => panels.find((row) => row.ring === ring && row.panel === panel);
  return { ...JSON.parse(stdout).results[0], table, panels, panelAt, screws: table('screws') };
}

/** Simulates a scenario into a file, lets `edit` change its rows, and inverts it with none of the truth declared. */
export function measure(scenario, flags, edit) {
  const here = workspace({ 'truth.json': scenario, 'observer.json': observerOf(scenario, 'fft') });
  const made = here.run('simulate', 'truth.json', '--out', 'beam.csv');
  expect(made.status, made.stderr).toBe(0);
  if (edit) {
    const rows = edit(here.rows('beam.csv'));
    here.write('beam.csv', [Object.keys(rows[0]), ...rows.map(Object.values), ''].join('\n'));
  }
  return reconstructIn(here, 'beam.csv', '--scenario', 'observer.json', ...flags.split(' '));
}

/** The largest turn asked of a screw on a sound panel, among the rows that carry no doubt. */
export function worstSoundScrew({ screws }, faults = FAULTS) {
  const trusted = screws.filter(
    ({ ring, panel, flag }) =>
      !faults.some((fault) => fault.ring === ring && fault.panel === panel) && [null, 'piston-only'].includes(flag),
  );
  expect(trusted.length).toBeGreaterThan(screws.length / 3);
  return Math.max(...trusted.map(({ raise_mm }) => Math.abs(raise_mm)));
}

/** Each displaced panel, less its bias, is within four error bars of the truth, and those are small beside it. */
export function expectFaultsFound({ panelAt }, faults = FAULTS) {
  for (const { ring, panel, pistonMm } of faults) {
    const { dz_mm, bias_mm, sigma_mm } = panelAt(ring, panel);
    expect(dz_mm - bias_mm).toBeNear(pistonMm, 4 * sigma_mm);
    expect(sigma_mm).toBeLessThan(0.1 * Math.abs(pistonMm));
  }
}

export const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** The mean RMS error of the panel means against the dish as it is, with none of the fitted terms taken out of it. */
export async function errorAgainstWholeTruth(scenario, spec, repeats) {
  const invert = await prepareInversion(observerOf(scenario, spec), await simulate(scenario));
  const areas = (await panelsOf(scenario)).map(({ areaM2 }) => areaM2);
  const errors = [];
  for (let draw = 0; draw < repeats; draw++) {
    const [found, truth] = [invert(await simulate(scenario, { draw })), await trueMap(scenario, { draw })];
    errors.push(
      weightedMoments(
        found.panels.map(({ dzMm }, p) => dzMm - truth.panels[p].dzMm),
        areas,
      ).rms,
    );
  }
  return mean(errors);
}
