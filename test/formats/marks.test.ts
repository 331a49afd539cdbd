import { describe, expect, it } from 'vitest';
import { checkWritable, tidyField, writeField } from '../../formats/field-files.js';
import { writeNpz } from '../../formats/npz.js';
import { pickField } from '../../model/samples.js';
import { about, raster, read } from './support.js';

/** Four samples along u, in falling order, with one more cell in each row. */
const withColumn = (heading, cells) =>
  read(`u,v,re,im,${heading}\n${cells.map((cell, i) => `${0.3 - i / 10},0,${i + 1},0,${cell}\n`).join('')}`, 'map.csv');
const list = (values) => values && Array.from(values);

describe('flags and weights', () => {
  it.each([
    ['flag', [0, 1, -2, 0]],
    ['Flags', ['', 4, 4, '']],
    ['flagged', ['False', 'True', 'TRUE', 'no']],
    ['flag', ['', 'RFI', 'wind', '']],
    ['weight', [2, 0, 0, 0.5]],
    ['Wt', [1, '0.0', '0e0', 1]],
  ])('%s of %j leaves out the middle rows, and says where', async (heading, cells) => {
    const { scan, field, warnings } = await withColumn(heading, cells);
    expect([scan.co.re, scan.samples.time, field.co.re].map(list)).toEqual([
      [1, 4],
      [1, 4],
      [4, 1],
    ]);
    expect(warnings).toEqual([expect.stringMatching(`^left out 2 of 4 samples where "${heading}" .*: lines 3 to 4$`)]);
  });

  it('lets a flagged row hold anything', async () => {
    const rows = ['0;0.1;0;1.5;0;700;1', '1;;;;;;', '1;9;x;-3;0,5;-1;-1', '1', '0;0.2;0;2.5;0;700;1'];
    const { scan, warnings } = await read(`flag;u;v;amp;phase_deg;range_m;weight\n${rows.join('\n')}\n`, 'map.csv');
    expect([list(scan.co.re), warnings.length]).toEqual([[1.5, 2.5], 1]);
  });

  it.each([',,,,1,', '-,-,-,-,-,s'])('finds the header above the row %s', async (first) => {
    const { scan } = await read(`u,v,re,im,flag,time\n${first}\n0,0,1,0,0,5\n0.1,0,2,0,0,7\n`, 'map.csv');
    expect([scan.co.re, scan.samples.time].map(list)).toEqual([
      [1, 2],
      [5, 7],
    ]);
  });

  it('names the first runs of many, and counts the rest', async () => {
    const rows = Array.from({ length: 20 }, (_, i) => `${i / 99},0,1,0,${i % 2}\n`);
    const { warnings } = await read(`u,v,re,im,flag\n${rows.join('')}`, 'map.csv');
    expect(warnings[0]).toMatch(/10 of 20 .*: lines 3, 5, 7, 9, 11 and 5 more$/);
  });

  it('averages repeats by their weights, and adds the weights', async () => {
    const text = 'u,v,re,im,weight,time_s\n0.1,0,1,8,3,10\n0,0,7,0,2,20\n0.1,0,5,0,1,50\n';
    const { field, scan, warnings, repeatWarnings } = await read(text, 'map.csv');
    expect([field.co.re, field.co.im, field.samples.weight, field.samples.time].map(list)).toEqual([
      [7, 2],
      [0, 6],
      [2, 4],
      [20, 20],
    ]);
    expect([list(scan.samples.weight), warnings]).toEqual([[3, 2, 1], []]);
    expect(tidyField(scan)).toEqual({ field, repeatWarnings });
  });

  it.each([
    ['weight', [1, -0.5, 1, 1], /line 3: "weight" is -0.5, but a weight is an inverse variance/],
    ['weight', [1, 1, 'inf', 1], /line 4: "weight" is Infinity/],
    ['weight', [1, 1, 1, 'low'], /line 5: "weight" is not a number/],
    ['flag', [1, 1, 1, 1], /in every row "flag" is not 0/],
  ])('refuses %s of %j', async (heading, cells, message) => {
    await expect(withColumn(heading, cells)).rejects.toThrow(message);
  });

  it.each([
    ['flag', ['A', 'A', 'B', 'A'], 1],
    ['weight', ['', '', '', ''], 0],
    ['flag,Flag', ['0,1', '0,1', '0,1', '0,1'], 1],
  ])('reads every row despite %s of %j', async (heading, cells, warned) => {
    const { scan, warnings } = await withColumn(heading, cells);
    expect([scan.co.re.length, scan.samples.weight, warnings.length]).toEqual([4, undefined, warned]);
  });
});

describe('time', () => {
  const ROW_NUMBERS = [1, 2, 3, 4];
  const dates = ['00:00:00', '00:00:02.5', '00:01:00Z', '01:02:00+01:00'].map((clock) => `1970-01-01T${clock}`);

  it.each([
    ['time_s', [5, 6, 9, 7], [5, 6, 9, 7], 0],
    ['Time (min)', [0, 1, 2, 4], [0, 60, 120, 240], 0],
    ['t_ms', [0, 500, 1000, 2000], [0, 0.5, 1, 2], 0],
    ['time', [5, 6, 9, 7], [5, 6, 9, 7], 0],
    ['Time (UTC)', dates, [0, 2.5, 60, 120], 0],
    ['time,time_s', ['noon,5', 'noon,6', 'noon,9', 'noon,7'], [5, 6, 9, 7], 1],
    ['time', ['1 May', '2 May', '3 May', '4 May'], ROW_NUMBERS, 0],
    ['time_s', [998, 999, '"1,000"', '"1,001.5"'], [998, 999, 1000, 1001.5], 0],
    ['time', [7, 7, 7, 7], ROW_NUMBERS, 0],
    ['T', [290, 280, 285, 281], ROW_NUMBERS, 1],
    ['time_s', [5, '', 9, 7], ROW_NUMBERS, 1],
  ])('%s of %j gives %j', async (heading, cells, times, warned) => {
    const { scan, field, warnings } = await withColumn(heading, cells);
    expect([list(scan.samples.time), list(field.samples.time).reverse()]).toEqual([times, times]);
    expect(warnings).toHaveLength(warned);
  });

  it('shows the gap that a lost sample leaves, in a GRASP file too', async () => {
    const lost = { ...raster, co: { re: raster.co.re.map((re, i) => (i === 1 ? NaN : re)), im: raster.co.im } };
    for (const name of ['a.grd', 'a.npz']) {
      const { scan } = await read(await writeField(lost, name, about), name);
      expect(list(scan.samples.time).slice(0, 3)).toEqual([1, 3, 4]);
    }
  });
});

describe('a scan with visits', () => {
  const scan = pickField(raster, [1, 0, 1, 2, 1]);
  Object.assign(scan.samples, { time: Float64Array.of(0, 1, 2, 4, 8), boresight: Float64Array.of(1, 0, 0, 0, 1) });

  it.each(['a.csv', 'a.npz'])('comes back from %s in its order', async (name) => {
    const found = await read(await writeField(scan, name, about), name);
    const marks = ({ samples: { u, time, boresight } }) => [u, time, boresight];
    expect(marks(found.scan)).toEqual(marks(scan));
    expect([found.field.co.re.length, found.field.samples.boresight]).toEqual([3, undefined]);
  });

  it.each(['a.grd', 'a.cut'])('is refused by %s', async (name) => {
    await expect(checkWritable(scan.samples, name)).rejects.toThrow(/cannot hold visits to the axis: use .csv/);
    await expect(writeField(scan, name, about)).rejects.toThrow(/cannot hold visits/);
  });
});

it('an archive’s flags are honoured, and a mark of another shape is passed over', async () => {
  const array = (data) => ({ data, shape: [3, 4] });
  const { u, v } = raster.samples;
  const bytes = writeNpz({
    u: array(u),
    v: array(v),
    field: array(raster.co),
    flag: array(Int32Array.from(u, (_, i) => Number(i === 5))),
    weight: { data: Float64Array.of(1, 2), shape: [2] },
    time: { data: Float64Array.of(60000), shape: [] },
  });
  const { scan, warnings } = await read(bytes, 'a.npz');
  expect(list(scan.samples.time)).toEqual([1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12]);
  expect(warnings).toEqual([
    expect.stringMatching(/1 of 12 .*element 5$/),
    expect.stringMatching(/"weight" is not used/),
  ]);
});
