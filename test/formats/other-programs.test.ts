import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { writeField } from '../../formats/field-files.js';
import { describeWithOutsideData, outsideData, temporaryFolder } from '../support.js';
import { EXPORTS } from './exports.js';
import { about, describeWithPython, expectSameField, fieldAt, python, raster, read } from './support.js';

const known = { frequency: 11.42e9, polarization: 'x' };
const expectTheField = ({ field }, db = -120) => expectSameField(field, fieldAt(field.samples), db);

describe("a solver's export", () => {
  it.each(Object.keys(EXPORTS))('%s gives the co-polar field, and leaves nothing to warn of', async (name) => {
    const file = await read(EXPORTS[name], name, known);
    expect(file.field.co.re.length).toBe(name === 'hfss.ffd' ? 7 : 9);
    expectTheField(file);
    expect(file.field.cross.im[0]).toBeNear(0.1 * file.field.co.re[0], 1e-9);
    expect(file.warnings).toEqual([]);
  });

  it.each(['feko.ffe', 'hfss.csv', 'hfss.ffd'])('%s is refused at another frequency', async (name) => {
    await expect(read(EXPORTS[name], name, { frequency: 12.5e9 })).rejects.toThrow(/11\.42 GHz/);
  });

  it('is refused with E_θ alone, even where --columns calls the rest unwanted', async () => {
    const columns = ['theta_deg', 'phi_deg', 'etheta_re', 'etheta_im', '-', '-'];
    await expect(read(EXPORTS['plain.csv'], 'a.csv', { columns })).rejects.toThrow('the θ component alone');
    const bracketed = 'theta_deg,phi_deg,Re(Etheta),Im(Etheta)\n0,0,1,0\n1,0,1,0\n';
    await expect(read(bracketed, 'a.csv')).rejects.toThrow('the θ component alone');
  });

  it('says when FEKO announces more samples than follow', async () => {
    const short = EXPORTS['feko.ffe'].trimEnd().replace(/\n.*$/, '\n');
    expect((await read(short, 'a.ffe', known)).warnings.join()).toContain('3 × 4 samples, but only 11');
  });
});

it.each(['Observing frequency: 12.5 GHz', '# obs. freq = 12500 MHz', '% Frequency [GHz]: 12.5'])(
  'the line "%s" states a frequency',
  async (line) => {
    await expect(read(`${line}\nu,v,re,im\n0,0,1,0\n`, 'a.csv', known)).rejects.toThrow(/12\.5 GHz/);
  },
);

it.each([
  ['\x89HDF\r\n\x1a\n', 'HDF5, a format that holodish does not read'],
  ['MATLAB 5.0 MAT-file\0', 'a MATLAB file'],
  ['CDF\x01\0\0', 'netCDF'],
  ['// CST Farfield Source File\n', "CST's far-field source format"],
  ['##File Type: Electric near field\n1 2 3\n', "FEKO's electric near field"],
])('a sound file that starts %j is called by its name', async (start, name) => {
  await expect(read(Buffer.from(start, 'latin1'), 'beam.dat')).rejects.toThrow(name);
});

describe('a GRASP cut', () => {
  const rows = (more) => [1, 2, 1].map((re) => `${re} 0 0 0${more}\n`).join('');
  it.each([
    ['without NCOMP', `cut\n-1 1 3 0 3 1\n${rows('')}`],
    ['of a far field whose third component is zero', `cut\n-1 1 3 0 3 1 3\n${rows(' 0 0')}`],
  ])('%s is read', async (_, text) => {
    expect([...(await read(text, 'a.cut')).field.co.re]).toEqual([1, 2, 1]);
  });
});

describe('a bare matrix', () => {
  const rowsOf = (values) => [0, 4, 8].map((at) => `${values.slice(at, at + 4).join(' ')}\n`).join('');
  const { re, im } = raster.co;
  const amplitudes = re.map((_, i) => Math.hypot(re[i], im[i]));
  const phases = re.map((_, i) => Math.atan2(im[i], re[i]));
  const phaseFile = (text) => ({ phaseUnit: 'rad', phaseFile: { name: 'phase.dat', bytes: Buffer.from(text) } });
  const matrix = { step: [0.01, 0.02], axis: [1, 1.5] };

  it('is read in rows, or as one long list, with its phases from a second file', async () => {
    const list = (values) => `${values.join('\n')}\n`;
    expectSameField((await read(rowsOf(amplitudes), 'a.dat', { matrix, ...phaseFile(rowsOf(phases)) })).field, raster);
    const options = { matrix: { ...matrix, columns: 4 }, ...phaseFile(list(phases)) };
    expectSameField((await read(list(amplitudes), 'a.dat', options)).field, raster);
  });

  it('says where it takes the axis to be when it has no middle', async () => {
    const options = { matrix: { step: matrix.step }, ...phaseFile(rowsOf(phases)) };
    expect((await read(rowsOf(amplitudes), 'a.dat', options)).warnings.join()).toContain('column 2 and row 1');
  });

  it('is refused without phases, or with too few', async () => {
    await expect(read(rowsOf(amplitudes), 'a.dat', { matrix })).rejects.toThrow('--phase-file');
    await expect(read(rowsOf(amplitudes), 'a.dat', { matrix, ...phaseFile('1 2\n3 4\n') })).rejects.toThrow(
      'it has 12 values, but phase.dat has 4 phases',
    );
  });
});

it('an archive is read whatever else it holds, and says what it left', async () => {
  const { 'frequency_ghz.npy': frequency, ...arrays } = unzipSync(await writeField(raster, 'a.npz', about));
  const file = await read(zipSync({ ...arrays, 'frequency.npy': frequency, 'note.npy': frequency }), 'a.npz', known);
  expectSameField(file.field, raster);
  expect([file.frequency, file.warnings]).toEqual([11.42e9, ['the array "note" is not used']]);
});

describeWithPython('astropy', "astropy's and NumPy's files", () => {
  const SCRIPT = `
import numpy as np
from astropy.io import fits
from astropy.table import Table
u, v = np.meshgrid((np.arange(4) - 1) * .01, (np.arange(3) - 1.5) * .02)
f = 2 + 30*u - 70*v + 900*u*v + 1j*(.5 - 40*u + 10*v)
axes = dict(CTYPE1='L', CRPIX1=2, CDELT1=.01, CTYPE2='M', CRPIX2=2.5, CDELT2=.02)
fits.writeto('complex.fits', np.array([f.real, f.imag]), fits.Header({**axes, 'CTYPE3': 'COMPLEX'}))
fits.HDUList([fits.PrimaryHDU(),
  fits.ImageHDU(abs(f), fits.Header(axes), name='AMPLITUDE'),
  fits.ImageHDU(np.angle(f, deg=True), fits.Header({**axes, 'BUNIT': 'deg'}), name='PHASE')]).writeto('planes.fits')
Table(dict(V=v.ravel(), U=u.ravel(), BEAM=f.ravel())).write('table.fits')
columns = [fits.Column(n, 'D25.17', array=a.ravel()) for n, a in dict(u=u, v=v, re=f.real, im=f.imag).items()]
fits.TableHDU.from_columns(columns).writeto('ascii.fits')
fits.writeto('turned.fits', np.array([f.real, f.imag]), fits.Header({**axes, 'CTYPE3': 'COMPLEX', 'CROTA2': 30}))
np.savez('named.npz', a=u, b=v, c=f.real, d=f.imag)
`;

  it('give the field from images, tables and arrays of any name', async () => {
    const folder = temporaryFolder();
    python(SCRIPT, folder);
    const open = (name, options) => read(readFileSync(join(folder, name)), name, options);
    for (const name of ['complex.fits', 'planes.fits', 'table.fits', 'ascii.fits'])
      expectSameField((await open(name)).field, raster);
    await expect(open('turned.fits')).rejects.toThrow('CROTA2');
    await expect(open('named.npz')).rejects.toThrow('--columns');
    expectSameField((await open('named.npz', { columns: ['u', 'v', 're', 'im'] })).field, raster);
  });
});

describeWithOutsideData("other programs' own files", () => {
  const open = (name) =>
    read(readFileSync(outsideData(`pattern-formats/${name}`)), name, { withoutScenario: true, set: 1 });

  it.each(['cst-dipole.txt', 'grasp-horn.cut', 'hfss-dipole.ffd'])('%s is read', async (name) => {
    expect((await open(name)).field.co.re.length).toBeGreaterThan(100);
  });

  it.each(['hera-power-beam.fits', 'pyoof-example.fits'])('%s is no field, for it has no phase', async (name) => {
    await expect(open(name)).rejects.toThrow('no phase');
  });
});
