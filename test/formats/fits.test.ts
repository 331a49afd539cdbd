import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeFits } from '../../formats/fits/write.js';
import { temporaryFolder } from '../support.js';
import { describeWithPython, python } from './support.js';

const image = { columns: 3, rows: 2, x0: -0.25, y0: 1.5, step: 0.25, values: Float64Array.of(NaN, 1, 2, 3, 4, -0.5) };

describe('writeFits', () => {
  it('keeps any name within its card', () => {
    const bytes = Buffer.from(writeFits(image, { object: `\n${'a'.repeat(66)}'s dish 📡`, frequency: 1e9 }));
    const cards = bytes.toString('latin1', 0, 2880).match(/[ -~]{80}/g);
    expect([bytes.length, cards.length]).toEqual([5760, 36]);
    expect(cards).toContain(`OBJECT  = '?${'a'.repeat(66)}' `);
  });
});

describeWithPython('astropy', 'astropy', () => {
  it('verifies the file, and finds each value at its place', () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'a.fits'), writeFits(image, { object: "Noto's é", frequency: 11.42e9 }));
    const script = `
import json, math
from astropy.io import fits
from astropy.wcs import WCS
with fits.open('a.fits') as file:
    file.verify('exception')
    h, data = file[0].header, file[0].data
    wcs = WCS(h)
    print(json.dumps([data.shape, math.isnan(data[0, 0]), data[1, 2], [float(x) for x in wcs.pixel_to_world_values(2, 1)],
      wcs.world_axis_units, h['BUNIT'], h['OBJECT'], h['FREQ'], h['FORMATV']]))`;
    expect(python(script, folder)).toEqual([
      [2, 3],
      true,
      -0.5,
      [0.25, 1.75],
      ['m', 'm'],
      'mm',
      "Noto's e",
      11.42e9,
      1,
    ]);
  });
});
