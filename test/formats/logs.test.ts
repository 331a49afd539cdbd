import { describe, expect, it } from 'vitest';
import { errorDb } from '../support.js';
import { RADIAN } from './exports.js';
import { expectSameField, fieldAt, read, valueAt } from './support.js';

const { atan2, cos, hypot, PI, sin } = Math;

/** The source as the antenna sees it, from unit vectors: x toward rising azimuth, and y toward rising elevation. */
function seenFrom([az, el], [sourceAz, sourceEl]) {
  const [a, e, sa, se] = [az, el, sourceAz, sourceEl].map((angle) => angle / RADIAN);
  const source = [cos(se) * sin(sa), cos(se) * cos(sa), sin(se)];
  const along = (axis) => axis.reduce((total, part, i) => total + part * source[i], 0);
  return [along([cos(a), -sin(a), 0]), along([-sin(e) * sin(a), -sin(e) * cos(a), cos(e)])];
}

const table = (header, rows) => `${header}\n${rows.map((row) => `${row.join()}\n`).join('')}`;
const offsets = Array.from({ length: 25 }, (_, i) => [((i % 5) - 2) * 0.6, (Math.floor(i / 5) - 2) * 0.4]);

function logAbout(sourceAt) {
  return offsets.map(([daz, del], time) => {
    const source = sourceAt(time);
    const mount = [(source[0] + daz + 360) % 360, source[1] + del];
    return { time, mount, source, value: valueAt(...seenFrom(mount, source)) };
  });
}

const expectTheField = ({ scan }, db) => expectSameField(scan, fieldAt(scan.samples), db);

describe("a mount's log", () => {
  const north = logAbout(() => [0.3, 55]);
  const fixed = { source: [0.3 / RADIAN, 55 / RADIAN] };

  it('is read about a fixed source, across north', async () => {
    const text = table(
      'time_s,mount_az_deg,mount_el_deg,re,im',
      north.map((p) => [p.time, ...p.mount, ...p.value]),
    );
    const file = await read(text, 'a.csv', fixed);
    expect([file.scan.co.re.length, file.warnings]).toEqual([25, []]);
    expectTheField(file);
    await expect(read(text, 'a.csv')).rejects.toThrow('--source-deg');
  });

  it('is refused where its beam is not at the source', async () => {
    const rows = north.map(({ mount }, i) => [...mount, 0.1 ** hypot(...offsets[i].map((angle) => 3 * angle)), 0]);
    const text = table('mount_az_deg,mount_el_deg,re,im', rows);
    await expect(read(text, 'a.csv', { source: [20 / RADIAN, 55 / RADIAN] })).rejects.toThrow(/source/);
  });

  it('is read about a moving source', async () => {
    const rows = logAbout((time) => [359 + 0.1 * time, 30 + 0.05 * time]).map((p) => [
      ...p.source,
      ...p.mount,
      ...p.value,
    ]);
    expectTheField(await read(table('source_az_deg,source_el_deg,mount_az_deg,mount_el_deg,re,im', rows), 'a.csv'));
  });

  it('is divided by its reference channel', async () => {
    const rows = north.map(({ time, mount, value: [re, im] }) => {
      const [gain, turn] = [1 + 0.1 * time, 0.7 * time];
      return [...mount, gain * hypot(re, im), atan2(im, re) + turn, gain, turn];
    });
    const header = 'mount_az_deg,mount_el_deg,amp,phase_rad,ref_amp,ref_phase_rad';
    expectTheField(await read(table(header, rows), 'a.csv', fixed));
  });

  it('takes counts with a scale and a zero, and asks for them', async () => {
    const rows = north.map(({ mount, value: [re, im] }) => [
      ...mount,
      hypot(re, im),
      2048 + (atan2(im, re) * 5750) / PI,
    ]);
    const text = table('mount_az_deg,mount_el_deg,amp,phase_counts', rows);
    await expect(read(text, 'a.csv', fixed)).rejects.toThrow('--scale phase_counts=FACTOR');
    const scales = { phase_counts: { factor: 180 / 5750, zero: 2048 } };
    expectTheField(await read(text, 'a.csv', { ...fixed, phaseUnit: 'deg', scales }));
  });
});

describe('a continuous scan', () => {
  const beamwidth = 0.002;
  /** The field of one point on the rim, which turns as fast as any can. */
  const rimField = (u, v) => [cos, sin].map((part) => part((PI * (0.8 * u + 0.6 * v)) / beamwidth));
  const rows = [];
  for (let row = -3; row <= 3; row++) {
    const put = (az, isSound) => {
      const mount = [100 + az, 20 + 0.08 * row];
      rows.push([rows.length / 100, ...mount, ...(isSound ? rimField(...seenFrom(mount, [100, 20])) : [9, 9])]);
    };
    for (let step = -200; step <= 200; step++) put(step * 0.003, true);
    for (let step = 19; step > -20; step--) put(step * 0.03, false);
  }
  const options = { source: [100 / RADIAN, 20 / RADIAN], beamwidth };
  const header = 'time_s,mount_az_deg,mount_el_deg,re,im';
  // A cell at the end of a row may hold the first sample of this flyback, which no real mount could start so fast.
  const middleError = ({ samples: { u, v }, co }) => {
    const inner = [...u.keys()].filter((i) => Math.abs(u[i]) < 0.008);
    const part = (values) => Float64Array.from(inner, values);
    const exact = { re: part((i) => rimField(u[i], v[i])[0]), im: part((i) => rimField(u[i], v[i])[1]) };
    return errorDb({ re: part((i) => co.re[i]), im: part((i) => co.im[i]) }, exact);
  };

  it('loses its flybacks, and is averaged in cells that keep the rim', async () => {
    const { scan, warnings } = await read(table(header, rows), 'a.csv', options);
    expect(warnings.join()).toMatch(/left out \d+ of 3080 samples taken in slews/);
    expect(scan.co.re.length).toBeLessThan(rows.length / 10);
    expect(middleError(scan)).toBeLessThan(-43);
  });

  it('loses the rows that a column calls slews', async () => {
    const marked = rows.map((row) => [...row, Number(row[3] === 9)]);
    const { scan } = await read(table(`${header},slew`, marked), 'a.csv', { ...options, beamwidth: undefined });
    expect(Math.max(...scan.co.re)).toBeLessThan(1.01);
  });
});

it('a reference horn in front of the pivot is taken out by its own path', async () => {
  const [range, distance, wavenumber] = [200, 3, (2 * PI * 11.42e9) / 299792458];
  const rows = offsets.map(([a, e]) => {
    const [u, v] = [a / RADIAN, e / RADIAN];
    const path = hypot(range * u, range * v, range * Math.sqrt(1 - u * u - v * v) - distance);
    const [re, im] = valueAt(u, v);
    // The horn's signal is e^{−jk·path}, and the receiver divides by it.
    return [u, v, hypot(re, im), atan2(im, re) + wavenumber * (path - range + distance)];
  });
  const options = { frequency: 11.42e9, range, referenceHorn: { distance } };
  expectTheField(await read(table('u,v,amp,phase_rad', rows), 'a.csv', options), -150);
});
