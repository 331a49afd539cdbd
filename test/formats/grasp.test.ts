import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeField } from '../../formats/field-files.js';
import { pickField, samplesOfCuts } from '../../model/samples.js';
import { DEGREE, toDb, wavenumberAt } from '../../model/units.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { describeWithOutsideData, errorDb, outsideData } from '../support.js';
import { about, expectSameField, fieldAt, raster, read } from './support.js';

const { cos, sin, hypot, SQRT1_2 } = Math;
const grid = (...lines) => `${lines.join('\n')}\n`;
const onePoint = (kinds, x, y, values) => grid('++++', 1, kinds, '0 0', `${x} ${y} ${x} ${y}`, '1 1 0', values);
const allNear = (values) => values.map((value) => expect.toBeNear(value, 5e-11));

describe('a GRASP grid', () => {
  const [a, e] = [20 * DEGREE, 30 * DEGREE];
  const radial = sin(hypot(a, e)) / hypot(a, e);
  it.each([
    [4, -sin(a) * cos(e), sin(e)],
    [5, -a * radial, e * radial],
    [6, -sin(a), cos(a) * sin(e)],
    [7, sin(e) * cos(a), sin(e) * sin(a)],
    [9, sin(a) * cos(e), sin(e)],
    [10, sin(a), cos(a) * sin(e)],
  ])('puts X = 20°, Y = 30° of IGRID %i in its direction, and finds φ there', async (igrid, u, v) => {
    const { field } = await read(onePoint(`1 1 2 ${igrid}`, 20, 30, '1 0 0 0'), 'a.grd', { polarization: 'x' });
    expect([field.samples.u[0], field.samples.v[0]]).toEqual(allNear([u, v]));
    expect([field.co.re[0], field.cross.re[0]]).toEqual(allNear([u / hypot(u, v), v / hypot(u, v)]));
  });

  it('turns a right-hand wave into (x − j·y)/√2', async () => {
    const { field } = await read(onePoint('1 2 2 1', 0.1, 0.2, '1 0 0 0'), 'a.grd', { polarization: 'x' });
    expect([field.co.re[0], field.co.im[0], field.cross.re[0], field.cross.im[0]]).toEqual(
      allNear([SQRT1_2, 0, 0, -SQRT1_2]),
    );
  });

  it('finds one field on the axis, whether the θ and φ components turn with φ there or not', async () => {
    for (const rows of [
      ['0 0 -1 0', '-1 0 0 0'],
      ['1 0 0 0', '1 0 0 0'],
    ]) {
      const { field } = await read(grid('++++', 1, '1 1 2 7', '0 0', '90 0 180 0', '2 1 0', ...rows), 'a.grd');
      expect([...field.co.re, ...field.cross.re]).toEqual(allNear([1, 0]));
    }
  });

  it('follows a set’s centre and rows of their own lengths', async () => {
    const rows = ['3 1', '1 0 0 0', '0 0', '1 2', '2 0 0 0', '0.3D+01 0.12-100 0 0'];
    const { field } = await read(grid('++++', 1, '1 3 2 1', '1 -1', '0 0 0.2 0.4', '3 3 1', ...rows), 'a.grd');
    expect([...field.samples.u, ...field.samples.v]).toEqual(allNear([0.3, 0.1, 0.2, -0.2, 0.2, 0.2]));
    expect([...field.co.re, field.co.im[2]]).toEqual([1, 2, 3, 0.12e-100]);
  });

  const sets = [
    '++++',
    1,
    '2 3 2 1',
    '0 0',
    '0 0',
    ...[1, 2].flatMap((value) => ['0 0 0 0', '1 1 0', `${value} 0 0 0`]),
  ];
  it.each([
    'FREQUENCIES [GHz]:\n 0.1000000000E+02\n 0.2000000000E+02',
    'WAVELENGTHS [m]:\n 0.02998 0.01499',
    'FREQUENCY:  10.0000 GHz,  20000.0 MHz,',
  ])('gives the set at the frequency asked for, from %j', async (header) => {
    const text = grid(header, ...sets);
    expect((await read(text, 'a.grd', { frequency: 20e9 })).field.co.re[0]).toBe(2);
    expect((await read(text, 'a.grd', { set: 1 })).field.co.re[0]).toBe(1);
    await expect(read(text, 'a.grd')).rejects.toThrow(/2 sets.*--frequency-ghz/);
    await expect(read(text, 'a.grd', { frequency: 15e9 })).rejects.toThrow(/says 15 GHz/);
    await expect(read(text, 'a.grd', { frequency: 20e9, set: 1 })).rejects.toThrow(/set 1 is at/);
  });

  it('takes the feed’s component, and warns if that is the weak one', async () => {
    const { field, warnings } = await read(onePoint('1 3 2 1', 0, 0, '1 0 100 0'), 'a.grd', about);
    expect([field.co.re[0], warnings]).toEqual([1, [expect.stringMatching(/along x.* 40 dB weaker/)]]);
  });

  it('scales a near field by k·r·e^{jkr}, and needs a range to do so', async () => {
    const text = onePoint('1 3 3 1', 0, 0, '0 1 0 0 9 9');
    const kr = wavenumberAt(about.frequency) * 2;
    const { field } = await read(text, 'a.grd', { ...about, range: 2 });
    expect([field.co.re[0], field.co.im[0], field.samples.range[0]]).toEqual(allNear([-kr * sin(kr), kr * cos(kr), 2]));
    await expect(read(text, 'a.grd', about)).rejects.toThrow(/near field.*measurement.rangeM/);
    const plain = await read(text, 'a.grd', { withoutScenario: true });
    expect([plain.field.co.im[0], plain.warnings]).toEqual([1, [expect.stringContaining('not in dBi')]]);
  });
});

describe('a damaged GRASP file', () => {
  const start = ['++++', 1, '1 3 2 1', '0 0', '0 0 0.1 0.1'];
  const cut = (phi, count = 1) => `title\n0 1 ${count} ${phi} 3 1 2\n1 0 0 0\n`;
  it.each([
    ['a.grd', 'u,v,re,im\n', /no line starts with \+\+\+\+/],
    ['a.grd', grid(...start, '2000000000 2000000000 0', '1 0 0 0'), /line 7: the file ends before point 2/],
    ['a.grd', grid('++++', 1, '2000000000 3 2 1', '0 0'), /line 4: the file ends before IX IY/],
    ['a.grd', grid(...start, '1 1.5 0'), /line 6: NY is 1.5/],
    ['a.grd', grid(...start, '1 1 0', '1 0 0 0', '2 0 0 0'), /line 8: .*after the last point/],
    ['a.grd', grid(...start, '2 1 1', '2 2'), /line 7: .*do not fit a row of 2/],
    ['a.grd', grid(...start, '1 1 0', '1 0 ***** 0'), /line 7: expected 4 numbers/],
    ['a.grd', `${grid(...start, '1 1 0')}0.10E+01 0.10E+01 0.10E+01 0.10E-0`, /line 7: .*cut short/],
    ['a.grd', onePoint('1 -3 2 1', 0, 0, '1 0 0 0'), /line 3: ICOMP -3 .*another coordinate system/],
    ['a.cut', cut(0, 5), /line 3: the file ends before point 2 of 5/],
    ['a.cut', `${cut(0)}1 0 0 0\n`, /line 4: .*V_NUM too small/],
    ['a.cut', `${cut(0)}title\n`, /line 4: .*cut short/],
    ['a.cut', cut(0) + cut(90) + cut(0), /line 9: the file ends before cut 2 of 2 in set 2/],
  ])('is refused with its line and cause: %s %#', async (name, text, message) => {
    await expect(read(text, name)).rejects.toThrow(message);
  });
});

describe('a GRASP file that we write', () => {
  const circle = (fixed, count) => ({ type: 'conical', fixed, start: 0, step: (2 * Math.PI) / count, count });
  const circles = fieldAt(samplesOfCuts([circle(0, 1), circle(0.01, 5), circle(0.02, 5)]));

  it.each([
    ['a.grd', raster],
    ['a.grd', circles],
    ['a.cut', circles],
  ])('is read back, far and near, with either feed: %s %#', async (name, far) => {
    const { field: expected } = await read(await writeField(far, 'a.npz', about), 'a.npz');
    for (const [polarization, range] of [['x'], ['y', 700.125]]) {
      const samples = { ...far.samples, range: range && far.samples.u.map(() => range) };
      const known = { frequency: 11.4212345678e9, polarization };
      const text = await writeField({ ...far, samples }, name, known);
      const { field, frequency } = await read(text, name, { withoutScenario: true });
      expectSameField(field, expected, -170);
      expect([frequency, field.samples.range?.[0]]).toEqual([expect.toBeNear(known.frequency, 0.005), range]);
      if (range) await expect(read(text, name, { range: 300 })).rejects.toThrow(/at 700.125 m, but .* 300 m/);
    }
  });

  it('holds Fortran’s numbers, y second, and NaN for a lost sample', async () => {
    const field = fieldAt(samplesOfCuts([circle(0.01, 2)]));
    field.co = { re: Float64Array.of(-9.99999999999, NaN), im: Float64Array.of(0.00123, NaN) };
    const text = await writeField(field, 'a.cut', { ...about, polarization: 'y' });
    expect(text.split('\n')[2]).toBe('  0.0000000000E+00  0.0000000000E+00 -0.1000000000E+02  0.1230000000E-02');
    expect((await read(text, 'a.cut')).warnings).toEqual([expect.stringContaining('left out 1 of 2')]);
  });
});

describeWithOutsideData('GRASP’s own files', () => {
  const open = (name, options) => read(readFileSync(outsideData(name)), name, options);
  const spherical = async (name, set) => (await open(`grasp-formats/spherical-${name}-farfield.cut`, { set })).field;

  it.each([1, 2, 3])('give one field in three bases, in set %i', async (set) => {
    const linear = await spherical('polar-linear', set);
    for (const basis of ['circular', 'thetaphi']) {
      const field = await spherical(`polar-${basis}`, set);
      expectSameField(field, linear);
      expect(errorDb(field.cross, linear.cross)).toBeLessThan(-140);
    }
  });

  it('give the same field where conical cuts cross polar ones', async () => {
    const alongX = (field) => {
      const { u, v } = field.samples;
      const isShared = (i) =>
        [0, 3.5785089, 7.1570178].some((theta) => Math.abs(Math.abs(u[i]) - sin(theta * DEGREE)) < 1e-8);
      return pickField(
        field,
        indicesWhere(u.length, (i) => Math.abs(v[i]) < 1e-9 && isShared(i)),
      );
    };
    const conical = alongX(await spherical('conical-thetaphi', 2));
    expect(conical.samples.u).toHaveLength(5);
    expectSameField(conical, alongX(await spherical('polar-linear', 2)), -100);
  });

  it('give the published peak, in the component of the feed', async () => {
    const { field, understood } = await open('grasp-centred/focused.cut');
    expect(toDb(peakOf(field.co))).toBeNear(40.8383, 5e-5);
    expect(understood.join()).toContain('along y, the stronger');
  });

  it('are read in free format, with Windows line ends and in the near field', async () => {
    expect((await open('grasp-formats/free-format.cut')).field.samples.u).toHaveLength(1 + 89 * 72);
    const { field, frequency } = await open('grasp-formats/srt-uv.grd');
    expect([field.samples.layout.columns, frequency, field.co.im[1]]).toEqual([101, 26e9, 245.1544018]);
    const near = await open('grasp-formats/spherical-polar-linear-nearfield.cut', { ...about, set: 1, range: 5 });
    expect(near.field.samples.range).toEqual(new Float64Array(481).fill(5));
  });

  it.each([
    ['header-only.grd', /line 8: .*cut short/],
    ['planar-three-frequencies.grd', /line 9: IGRID 3 holds points on a plane/],
    ['spherical-polar-majorminor-farfield.cut', /line 2: ICOMP 4 .*no usable phase/],
    ['spherical-polar-power-farfield.cut', /line 2: ICOMP 9 .*no usable phase/],
    ['spherical-polar-linear-farfield.cut', /3 sets.*--set 1 to 3/],
  ])('refuse %s for its real reason', async (name, message) => {
    await expect(open(`grasp-formats/${name}`)).rejects.toThrow(message);
  });

  it('are written again byte for byte, below the header', async () => {
    const original = readFileSync(outsideData('grasp-centred/focused.grd'), 'utf8');
    const { field, frequency } = await read(original, 'a.grd');
    const written = await writeField(field, 'a.grd', { frequency, polarization: 'y' });
    expect(written).toContain('\nFREQUENCY:  20.0000 GHz,\nFREQUENCIES [GHz]:\n  20.0000\n++++\n');
    expect(written.split('++++')[1] === original.split('++++')[1]).toBe(true);
  });

  it('have the same lines of parameters as our cuts', async () => {
    const cut = {
      type: 'polar',
      fixed: 45 * DEGREE,
      start: -7.1570178 * DEGREE,
      step: 0.0894627225 * DEGREE,
      count: 161,
    };
    const written = await writeField(fieldAt(samplesOfCuts([cut])), 'a.cut', about);
    expect(written.split('\n')[1]).toBe(
      readFileSync(outsideData('grasp-centred/focused.cut'), 'utf8').split('\n')[164],
    );
  });
});
