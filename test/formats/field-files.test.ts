import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import yargs from 'yargs';
import { fieldFlags, readOptionsFrom } from '../../cli/flags/field.js';
import { checkWritable, writeField } from '../../formats/field-files.js';
import { pickField, samplesOfCuts } from '../../model/samples.js';
import { describeWithOutsideData, outsideData } from '../support.js';
import { about, expectSameField, fieldAt, raster, read } from './support.js';

const { asin, atan2, cos, hypot, log10, PI, sin } = Math;
const degrees = 180 / PI;
const points = Array.from(raster.samples.u, (u, i) => [u, raster.samples.v[i], raster.co.re[i], raster.co.im[i]]);
const table = (header, row = (...cells) => cells, rows = points) =>
  `${header}\n${rows.map((p) => `${row(...p).join()}\n`).join('')}`;
const clean = table('u,v,re,im');
const flags = (line) => readOptionsFrom(yargs(line).options(fieldFlags).strict().fail(false).parseSync());
const readTable = (text, line = '', more = {}) => read(text, 'map.csv', { ...flags(line), ...more });

const inPolar = (u, v, re, im) => [u, v, 20 * log10(hypot(re, im)), atan2(im, re) * degrees];
const inOffsets = (unit) => (u, v, re, im) => [asin(u) * unit, asin(v / cos(asin(u))) * unit, re, im];

describe('a field table', () => {
  it.each([
    ['u,v,re,im', undefined, ''],
    ['Imag,V,Real Part,U,note', (u, v, re, im) => [im, v, re, u, 'x'], '', ['the column "note" is not used']],
    ['u,v,amplitude,phase_rad', (u, v, re, im) => [u, v, hypot(re, im), atan2(im, re)], ''],
    ['u,v,Amp [dBi],Phase (°)', inPolar, ''],
    ['u,v,power_db,phaseDeg', inPolar, ''],
    ['u,v,amp,phase', inPolar, '--amplitude-unit db --phase-unit deg'],
    ['', inPolar, '--columns u,v,amp_db,phase_deg'],
    ['', (...cells) => [7, ...cells], '--columns=-,u,v,re,im'],
    ['az_deg,el_deg,re,im', inOffsets(degrees), ''],
    ['Az offset (arcmin),El offset (arcmin),re,im', inOffsets(60 * degrees), ''],
    ['az,el,re,im', inOffsets(3600 * degrees), '--angle-unit arcsec'],
    [
      'az_deg,el_deg,daz_rad,del_rad,re,im',
      (...cells) => [120, 45, ...inOffsets(1)(...cells)],
      '',
      ['the columns "az_deg", "el_deg" are not used'],
    ],
    ['θ [deg],φ [rad],re,im', (u, v, re, im) => [asin(hypot(u, v)) * degrees, atan2(v, u), re, im], ''],
    ['u,v,re,im', (u, v, re, im) => [u, v, re, -im], '--conjugate'],
    ['u,v,re,im', (u, v, re, im) => [u, -v, re, im], '--flip-v'],
    ['u,v,re,im', (u, v, re, im) => [v, -u, re, im], '--swap-axes --flip-u'],
  ])('gives the clean field from %j %#', async (header, row, line, unused = []) => {
    const { field, warnings } = await readTable(table(header, row), line);
    expectSameField(field, raster);
    expect([field.samples.layout, warnings]).toEqual([raster.samples.layout, unused]);
  });

  it('follows an azimuth scan along its small circle at the elevation given', async () => {
    const { field, understood } = await readTable('az_deg,el_deg,re,im\n5,0,1,0\n', '--elevation-deg 60');
    expect(field.samples.u[0]).toBeNear(0.5 * sin(10 / degrees), 5e-13);
    expect(field.samples.v[0]).toBeNear(0.5 * sin(60 / degrees) * (1 - cos(10 / degrees)), 5e-13);
    expect(understood.join()).toContain('60° elevation');
  });

  it('gives the same order for shuffled rows whose v differs by rounding', async () => {
    const shuffled = points.map((_, i) => points[(5 * i + 3) % 12]);
    const { field } = await readTable(
      table('u,v,re,im', (u, v, ...rest) => [u, v + 1e-8 * sin(700 * u), ...rest], shuffled),
    );
    expect(field.co).toEqual(raster.co);
  });

  it('averages repeats, drops what is lost or behind, and counts each', async () => {
    const [[u, v, re, im], ...others] = points;
    const rows = [
      [u, v, re + 1, im],
      ...others,
      [u, v, re - 1, im],
      [0.5, 0, NaN, 1],
      [0.5, 0.1, '', ''],
      [0.8, 0.6, 1, 1],
    ];
    const { field, warnings, repeatWarnings } = await readTable(table('u,v,re,im', undefined, rows));
    expectSameField(field, raster);
    expect(warnings.join()).toMatch(/2 of 16 .*no value.*1 of 16 .*90°$/);
    expect(repeatWarnings).toEqual(['averaged 1 repeated sample in one direction']);
  });

  it('does not fold a direction behind the dish into the front', async () => {
    for (const header of ['theta_deg,phi_deg', 'az_deg,el_deg']) {
      expect((await readTable(`${header},re,im\n1,0,1,0\n170,0,2,0\n`)).field.co.re).toEqual(Float64Array.of(1));
    }
  });

  it('takes the rows of the frequency asked for', async () => {
    const text =
      table('freq_mhz,u,v,re,im', (u, v) => [12000, u, v, 1, 0]) + table('', (...cells) => [11420, ...cells]);
    expectSameField((await readTable(text, '', about)).field, raster);
    await expect(readTable(text)).rejects.toThrow(/2 sets, at 11.42 GHz, 12 GHz.*--frequency-ghz/);
  });

  it('allows for the digits to which a frequency is printed, and no more', async () => {
    expect((await readTable(`Frequency: 11.4 GHz\n${clean}`, '', about)).frequency).toBe(11.4e9);
    await expect(readTable(`Frequency: 11.40 GHz\n${clean}`, '', about)).rejects.toThrow(
      /at 11.4 GHz, but .* 11.42 GHz/,
    );
  });

  it.each([
    [table('u,v,re,im', undefined, points.slice(0, -1)), '', /line 12: .*lacks 1 of 4/],
    [clean.trimEnd(), '', /line 13: no line break/],
    [clean, '--angle-unit deg', /--angle-unit has no effect/],
    [
      table(
        'u,v,amp,phase_rad',
        undefined,
        Array.from({ length: 121 }, (_, i) => [(i % 11) / 99, Math.floor(i / 11) / 99, 60 - i / 4, 1]),
      ),
      '',
      /read as linear, but varies little/,
    ],
    ['u,v,amp,phase_rad\n0,0,1,179\n', '', /read in rad, but reaches 179/],
  ])('warns of what is suspect %#', async (text, line, message) => {
    expect((await readTable(text, line)).warnings).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    [table('az,el,re,im'), '', /^map.csv: line 1: column "az" states no unit: give --angle-unit/],
    [table('u,v,amp,phase'), '', /line 1: column "phase" states no unit: give --phase-unit/],
    [table('az_deg,el_deg,re,im'), '--angle-unit rad', /line 1: .* is in deg, but --angle-unit says rad/],
    [table('u (deg),v (deg),re,im'), '', /line 1: the unit of column "u \(deg\)"/],
    [table('u,v,amp_db,snr'), '', /line 1: .*no phase/],
    [table('u,v,power,phase_deg'), '--amplitude-unit linear', /line 1: .*or its square/],
    ['u,v,amplitude,phase_deg\n0,0,0,5\n0,0.1,-3,5\n', '', /line 3: .*--amplitude-unit db/],
    ['u,v,re,im\n0,1.25,1,0\n', '', /line 2: .*direction cosine/],
    ['u,v,re,im,range_m\n0,0,1,0,-5\n', '', /line 2: .*positive/],
    ['u,v,re,im\n0,0,nan,0\n', '', /no sample is usable/],
    ['u,v,re,im\n0,0,0,0\n', '', /zero everywhere/],
    [table(''), '', /line 2: .*--columns/],
    [table(''), '--columns u,v,re,im,snr', /line 2: --columns names 5 columns/],
    [table('u,v,re,im', undefined, points.slice(0, -1)).slice(0, -2), '', /line 12: .*cut short/],
    [`# holodish field format version 2\n${table('a,b,c,d')}`, '', /version 2.*update holodish/],
    [clean, '--set 2', /--set 2 does not exist/],
  ])('is refused with its line and cause %#', async (text, line, message) => {
    await expect(readTable(text, line)).rejects.toThrow(message);
  });

  it.each(['--set 0', '--set 1.5', '--elevation-deg 90', '--elevation-deg high', '--set 1 --set 2'])(
    'refuses the flag %s',
    (line) => {
      expect(() => flags(line)).toThrow(line.split(' ')[0]);
    },
  );
});

describe('writeField', () => {
  const full = {
    ...raster,
    samples: { ...raster.samples, range: raster.samples.u.map((u) => 700 + u) },
    cross: { re: raster.co.im, im: raster.co.re },
  };

  it('writes the published columns, without the samples that were lost', async () => {
    const field = pickField(full, [0, 1]);
    field.co.re[0] = NaN;
    expect((await writeField(field, 'a.csv', about)).split('\n').slice(3)).toEqual([
      'u,v,re,im,range_m,cross_re,cross_im',
      '0,-0.03,4.1,0.2,700,0.2,4.1',
      '',
    ]);
  });

  it.each(['a.csv', 'A.NPZ'])('keeps the range, the cross-polar field and the frequency in %s', async (name) => {
    const content = await writeField(full, name, about);
    const { field, frequency, warnings } = await read(content, name, about);
    expectSameField(field, full);
    expectSameField({ ...field, co: field.cross }, { ...full, co: full.cross });
    expect([field.samples.range, frequency, warnings]).toEqual([full.samples.range, 11.42e9, []]);
    await expect(read(content, name, { frequency: 11.421e9 })).rejects.toThrow(/11.42 GHz, but/);
  });

  const cuts = samplesOfCuts([{ type: 'polar', fixed: 0, start: -0.1, step: 0.1, count: 3 }]);
  it.each([
    ['a.txt', raster.samples, /a.txt: .*\.csv, \.grd, \.cut, \.npz/],
    ['a.cut', raster.samples, /a.cut: .*use \.grd/],
    ['a.grd', cuts, /use \.cut/],
    ['a.grd', full.samples, /range that varies/],
    [
      'a.grd',
      { ...raster.samples, v: raster.samples.v.map((v, i) => v + 0.01 * raster.samples.u[i] ** 2) },
      /only a uv raster/,
    ],
  ])('refuses %s for samples that it cannot hold, as checkWritable foretells %#', async (name, samples, message) => {
    await expect(checkWritable(samples, name)).rejects.toThrow(message);
    await expect(writeField(fieldAt(samples), name, about)).rejects.toThrow(message);
  });
});

describeWithOutsideData('the SMA’s measured map', () => {
  it('is a 96 × 96 raster of linear amplitude and phase', async () => {
    const { field, warnings } = await read(readFileSync(outsideData('sma/beam.csv')), 'beam.csv');
    expect([field.samples.layout, warnings]).toEqual([{ type: 'uv', columns: 96, rows: 96 }, []]);
    expect(field.co.im[0]).toBeNear(0.0453967178 * sin(1.87390465), 5e-13);
  });
});
