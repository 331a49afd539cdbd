import { describe, expect, it } from 'vitest';
import { simulate } from '../../library/index.js';
import { raster, smallScenario } from '../dishes.js';
import { read } from '../formats/support.js';
import { workspace } from './support.js';

const DEGREE = Math.PI / 180;

/** A table of 21 × 21 offsets, 0.1° apart, with a beam at their centre. `written` gives the angles in the file. */
function beamTable(written, header = 'az_deg,el_deg') {
  const rows = Array.from({ length: 441 }, (_, i) => {
    const [az, el] = [(i % 21) / 10 - 1, Math.floor(i / 21) / 10 - 1];
    return `${written(az, el).join()},${Math.exp(-30 * (az ** 2 + el ** 2))},${(az - 2 * el) / 500}\n`;
  });
  return `${header},re,im\n${rows.join('')}`;
}

describe('azimuth and elevation', () => {
  it.each([
    ['az_deg,el_deg', 1],
    ['az_arcmin,el_arcmin', 60],
    ['az_rad,el_rad', DEGREE],
  ])('give the same field in %s where negative offsets are written a turn higher', async (header, unit) => {
    const fieldOf = async (turn) => {
      const written = (...angles) => angles.map((angle) => (angle < 0 ? angle + turn : angle) * unit);
      return (await read(beamTable(written, header), 'map.csv', { elevation: 40 * DEGREE })).scan.samples;
    };
    const [wrapped, plain] = [await fieldOf(360), await fieldOf(0)];
    for (const axis of ['u', 'v'])
      expect([...wrapped[axis]]).toEqual([...plain[axis]].map((sine) => expect.toBeNear(sine, 1e-12)));
  });

  it.each([
    [20, 40],
    [180, 0],
    [0, 40],
    [-110, 5],
    [3, 2],
  ])('are refused where they are absolute, about (%d°, %d°)', async (azimuth, elevation) => {
    const text = beamTable((az, el) => [az + azimuth, el + elevation]);
    await expect(read(text, 'map.csv')).rejects.toThrow(
      new RegExp(`main beam is at \\(${azimuth}°, ${elevation}°\\) .*absolute angles and not offsets. Give`),
    );
  });

  it('are refused by the commands, but read where the scenario’s feed puts the beam there', () => {
    const squinted = smallScenario({ feed: { type: 'dipole', offsetM: [-0.1, 0, 0] } });
    const { run } = workspace({
      'map.csv': beamTable((az, el) => [az + 3, el]),
      's.json': smallScenario(),
      'squinted.json': squinted,
    });
    for (const args of [['inspect'], ['reconstruct', '--scenario', 's.json', '--method', 'panel-fit']])
      expect(run(...args, 'map.csv')).toMatchObject({ status: 2, stderr: expect.stringContaining('absolute angles') });
    for (const args of [['inspect'], ['reconstruct', '--method', 'fft']])
      expect(run(...args, 'map.csv', '--scenario', 'squinted.json')).toMatchObject({ status: 0 });
  });

  it('are refused as direction cosines too, if the scenario has its beam on the axis', async () => {
    const text = beamTable((az, el) => [(az + 20) * DEGREE, el * DEGREE], 'u,v');
    await expect(read(text, 'map.csv', { beamOnAxis: true })).rejects.toThrow('absolute angles');
    expect((await read(text, 'map.csv')).field.co.re).toHaveLength(441);
  });

  it.each([
    [1.3, 0],
    [2, 2],
    [-5, 3],
  ])('are read for a window of sidelobes about (%d°, %d°), even with a spike', async (...centerDeg) => {
    const spikes = { count: 1, levelDb: 30 };
    const { u, v, re, im } = await simulate(smallScenario({}, { grid: { ...raster(4, 21), centerDeg }, spikes }));
    const rows = Array.from(u, (_, i) => `${u[i]},${v[i]},${re[i]},${im[i]}\n`);
    expect((await read(`az_rad,el_rad,re,im\n${rows.join('')}`, 'map.csv')).field.co.re).toHaveLength(441);
  });
});

describe('too many unknowns', () => {
  const rings = (count) =>
    Array.from({ length: count }, (_, i) => ({ innerM: i / 50, outerM: (i + 1) / 50, panels: 1000 }));
  // This roughness needs more nodes than the simulator allows, so any work on the field would end in another error.
  const deformations = [{ type: 'roughness', rmsMm: 50, correlationM: 0.01 }];
  const scenarioOf = (count, method) =>
    smallScenario({
      antenna: { diameterM: 4, focalLengthM: 1.5, rings: rings(count) },
      deformations,
      reconstruct: [method],
    });

  it.each([
    ['run s.json', 100, { method: 'panel-fit' }, 100000],
    ['run s.json', 2, { method: 'panel-fit', unknowns: 'rigid' }, 6000],
    ['run s.json', 3, { method: 'panel-fit', unknowns: 'actuators' }, 3001],
    ['bound s.json --snr-db 50', 100, { method: 'fft' }, 100000],
    ['reconstruct absent.csv --scenario s.json', 100, { method: 'sparse' }, 100000],
  ])('are refused before any work by %s %#', (line, count, method, unknowns) => {
    const { status, stderr } = workspace({ 's.json': scenarioOf(count, method) }).run(...line.split(' '));
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${unknowns} unknowns are too many`)]);
  });
});
