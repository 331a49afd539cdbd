import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it, vi } from 'vitest';
import { writeField } from '../../formats/field-files.js';
import { readNpzArray, writeNpz } from '../../formats/npz.js';
import { temporaryFolder } from '../support.js';
import { about, describeWithPython, expectSameField, python, raster, read } from './support.js';

const arrays = {
  real: { data: Float64Array.of(1, 2, 3, 4, 5, 6.5), shape: [2, 3] },
  whole: { data: Int32Array.of(-7), shape: [] },
  complex: { data: { re: Float64Array.of(1, 2), im: Float64Array.of(-3, 4) }, shape: [2] },
};

describe('a NumPy archive', () => {
  it('has the same bytes at any time and in any time zone', () => {
    const digests = ['Pacific/Kiritimati', 'America/Los_Angeles'].map((zone, i) => {
      vi.stubEnv('TZ', zone);
      vi.setSystemTime(i * 1e12);
      return createHash('sha256').update(writeNpz(arrays)).digest('hex');
    });
    vi.useRealTimers();
    vi.unstubAllEnvs();
    expect(digests[0]).toBe(digests[1]);
  });

  it('is refused when a bit of its data has changed', () => {
    const bytes = writeNpz(arrays);
    bytes[180] ^= 1;
    expect(() => readNpzArray(bytes, 'real', 100)).toThrow(/"real".*checksum/);
  });

  it('is refused before unpacking when it is too large, or lies about its size', () => {
    const bomb = Buffer.from(zipSync({ 'a.npy': new Uint8Array(1e5) }));
    expect(() => readNpzArray(bomb, 'a', 100)).toThrow(/more than 100 values/);
    bomb.writeUInt32LE(4e9, bomb.indexOf('PK\x01\x02') + 24);
    expect(() => readNpzArray(bomb, 'a', 1e9)).toThrow(/damaged/);
    const npy = Buffer.from(unzipSync(writeNpz(arrays))['real.npy']);
    npy.write('(99999, 99999), }', npy.indexOf('(2, 3)'));
    expect(() => readNpzArray(zipSync({ 'a.npy': npy }), 'a', 1e12)).toThrow(/48 bytes do not match/);
  });
});

describeWithPython('numpy', 'NumPy itself', () => {
  it('reads what we write', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'a.npz'), writeNpz(arrays));
    writeFileSync(join(folder, 'field.npz'), await writeField(raster, 'field.npz', about));
    const script = `
import json, numpy as np
a, f = np.load('a.npz'), np.load('field.npz')
print(json.dumps([a['real'].tolist(), a['whole'].tolist(), str(a['complex']), [str(a[k].dtype) for k in a.files],
  f['u'][0, 3], f['v'][0, 3], f['field'][0, 3].imag, float(f['frequency_ghz']), int(f['format_version'])]))`;
    expect(python(script, folder)).toEqual([
      [
        [1, 2, 3],
        [4, 5, 6.5],
      ],
      -7,
      '[1.-3.j 2.+4.j]',
      ['float64', 'int32', 'complex128'],
      0.02,
      -0.03,
      raster.co.im[3],
      11.42,
      1,
    ]);
  });

  it('writes what we read, or refuse for its real reason', async () => {
    const folder = temporaryFolder();
    python(
      `
import numpy as np
u, v = (np.arange(4) - 1) * 0.01, (np.arange(3) - 1.5) * 0.02
U, V = np.meshgrid(u, v)
F = 2 + 30*U - 70*V + 900*U*V + 1j*(0.5 - 40*U + 10*V)
np.savez('flat', u=U.ravel(), v=V.ravel(), field=F.ravel(), notes=np.array([{}], dtype=object))
np.savez_compressed('axes', u=u, v=v, field=F, frequency_hz=11420000000)
np.savez('transposed', u=u, v=v, field=F.T)
np.savez('sparse', u=u[None, :], v=v[:, None], re=F.real, im=F.imag)
np.savez('fortran', u=U, v=np.asfortranarray(V), field=np.asfortranarray(F))
np.savez('single', U=U.astype('>f4'), V=V.astype('<f4'), field=F.astype('>c8'))
np.savez('polar', u=U.astype('>f8'), v=V, amp_db=20*np.log10(abs(F)), phase_deg=np.angle(F, deg=True))
np.savez('marked', u=u, v=v, field=F, flag=U > 0.015, time=np.full(F.shape, np.datetime64('2020-01-01')))
np.savez('square', u=u[:3], v=v, field=F[:, :3])
np.savez('real', u=u, v=v, field=abs(F))
np.savez('unnamed', u, v, F)
np.savez('misfit', u=v, v=v, field=F)
np.savez('cube', u=u, v=v, field=np.stack([F, F]))
np.savez('pickled', u=u.astype(object), v=v, field=F)
np.savez('newer', format_version=2)`,
      folder,
    );
    const open = (name) => read(readFileSync(join(folder, `${name}.npz`)), `${name}.npz`, about);
    for (const name of ['flat', 'axes', 'transposed', 'sparse', 'fortran', 'single', 'polar']) {
      expectSameField((await open(name)).field, raster, name === 'single' ? -140 : -280);
    }
    expect((await open('axes')).frequency).toBe(11.42e9);
    expect((await open('marked')).warnings).toEqual([expect.stringMatching(/3 of 12 .*elements 3, 7, 11$/)]);
    const square = await open('square');
    expect([square.field.co.re[1], square.understood[0]]).toEqual([raster.co.re[1], expect.stringContaining('[v, u]')]);
    const refusals = {
      real: /needs the phase/,
      unnamed: /arr_0.*expected u and v/,
      misfit: /does not fit/,
      cube: /one or two dimensions/,
      pickled: /type "\|O"/,
      newer: /version 2/,
    };
    for (const [name, message] of Object.entries(refusals)) await expect(open(name)).rejects.toThrow(message);
  });
});
