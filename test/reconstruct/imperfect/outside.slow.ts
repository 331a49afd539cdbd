import { expect, test } from 'vitest';
import { workspace } from '../../cli/support.js';
import { describeWithOutsideData, outsideData } from '../../support.js';
import { expectFaultsFound, reconstructIn, saying, worstSoundScrew } from './support.js';

describeWithOutsideData('faulty beams from an independent program', () => {
  const path = (name) => outsideData(`../faults/beams/${name}`);
  const faults = [
    { ring: 2, panel: 2, pistonMm: 0.3 },
    { ring: 3, panel: 12, pistonMm: -0.2 },
  ];
  const invert = (name, ...flags) =>
    reconstructIn(
      workspace(),
      path(`${name}.csv`),
      '--scenario',
      path('scenario.json'),
      '--method=svd',
      '--fit=none',
      ...flags,
    );
  /** Clean data give 0.026. */
  const WORST_SCREW_MM = 0.04;

  test.each([
    ['clean', []],
    ['dark-centre', [/dark out to a radius of 0\.7[456] m/]],
    ['dark-struts', [/three strut shadows/]],
    ['dark-panel', [/dark at ring 3 panel 5\./]],
    ['flagged-row', [/flag/]],
    ['one-spike', [/1 sample with a spike/]],
    ['stray-sample', [/1 stray sample/]],
    ['scan-lag', [], '--elevation-deg=40', '--calibrate=lag'],
    ['boresight-drift', [], '--calibrate=boresight'],
    ['azimuth-360', [], '--elevation-deg=40'],
  ])('%s gives the settings of clean data', (name, warnings, ...flags) => {
    const found = invert(name, ...flags);
    expect(found.warnings).toEqual(saying(...warnings));
    expect(worstSoundScrew(found, faults)).toBeLessThan(WORST_SCREW_MM);
    expectFaultsFound(found, faults);
  });

  test('a wrapped step is doubted in its screws', () => {
    const rows = invert('wrap-unflagged').screws.filter(({ ring, panel }) => ring === 2 && panel === 2);
    expect(rows.map(({ flag }) => flag)).toEqual(Array(4).fill(expect.stringContaining('wrap-doubt')));
  });
});
