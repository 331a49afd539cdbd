import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { holodish, temporaryFolder } from '../../support.js';
import { chartsOf, colourReader, saveScenario, smallDish, words } from '../support.js';

test('a measured map leads to its corrections, and to a picture seen from the sky with red at the top of its bar', () => {
  const folder = temporaryFolder();
  const field = join(folder, 'field.csv');
  holodish(['simulate', saveScenario(folder, smallDish), '--out', field]);
  saveScenario(folder, { ...smallDish, deformations: undefined });
  expect(holodish(['reconstruct', field, '--fit', 'none', '--out', folder]).status).toBe(0);

  const colour = colourReader(readFileSync(join(folder, 'surface.png')));
  const places = [
    [0.72, 0.35],
    [0.2, 0.35],
    [0.72, 0.61],
    [0.57, 0.17],
    [0.863, 0.1],
    [0.863, 0.88],
  ];
  expect(places.map(([across, down]) => colour(across, down))).toEqual(['red', 'pale', 'pale', 'pale', 'red', 'blue']);

  const report = readFileSync(join(folder, 'report.html'), 'utf8');
  expect(Object.keys(chartsOf(report)).slice(0, 2)).toEqual(['Recovered by svd', 'Panel means by svd']);
  expect(Object.keys(chartsOf(report))).toEqual(expect.arrayContaining(['Aperture amplitude', 'Aperture phase']));
  const phase = colourReader(readFileSync(join(folder, 'phase.png')));
  expect([phase(0.68, 0.37), phase(0.25, 0.37), phase(0.68, 0.6)]).toEqual(['red', 'pale', 'pale']);
  expect(existsSync(join(folder, 'amplitude.png'))).toBe(true);
  expect(words(report)).toMatch(/Largest corrections .*? Flags R2P1 −0\.1[789]/);
});
