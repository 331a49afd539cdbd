import { afterEach, expect, test } from 'vitest';
import { statusLineOn } from '../../cli/status-line.js';
import { runScenario } from '../../library/index.js';
import { inStage, inStageAsync, reportStep, watchStages } from '../../numerics/basics/stages.js';
import { smallScenario } from '../dishes.js';

afterEach(() => watchStages());

/** A terminal whose clock is set by hand. `seen` lists what its line has held. */
function terminal(columns = 80) {
  const [clock, seen] = [{ now: 0 }, []];
  let held = '';
  function write(text) {
    for (const part of text.split('\r')) held = part + held.slice(part.length);
    seen.push(held.trimEnd());
  }
  const line = statusLineOn({ write, columns }, () => clock.now);
  watchStages(line.show);
  return { clock, seen, line };
}

test('the line names the innermost stage, follows its steps without flooding, and ends empty', () => {
  const { clock, seen } = terminal();
  inStage('Inverting', () =>
    inStage('Preparing', () => {
      reportStep('kernels', 1, 10);
      clock.now = 2500;
      reportStep('kernels', 4, 10);
      reportStep('kernels', 5, 10);
    }),
  );
  expect(seen).toEqual([
    'Inverting',
    'Preparing',
    'Preparing: kernels 40 % (2 s so far)',
    'Inverting (2 s so far)',
    '',
  ]);
});

test('a stage that fails leaves the line free for its message', async () => {
  const { seen } = terminal();
  expect(() => inStage('Fitting', () => JSON.parse('{'))).toThrow();
  await expect(inStageAsync('Reading', () => Promise.reject(new Error('lost')))).rejects.toThrow('lost');
  expect(seen).toEqual(['Fitting', '', 'Reading', '']);
});

test('the line never wraps, and gives way to a progress bar', () => {
  const { seen, line } = terminal(8);
  inStage('Simulating', () => {
    line.yieldToBar(true);
    inStage('Hidden', () => undefined);
    line.yieldToBar(false);
  });
  expect(seen).toEqual(['Simulat', '']);
});

test('a run names its field, its plan and its fit', async () => {
  const stages = new Set();
  watchStages((activity) => stages.add(activity?.stage));
  await runScenario({ ...smallScenario(), reconstruct: [{ method: 'panel-fit' }] });
  expect([...stages]).toEqual(
    expect.arrayContaining(['Simulating the field', 'Preparing panel-fit', 'Inverting by panel-fit', 'Scoring']),
  );
});
