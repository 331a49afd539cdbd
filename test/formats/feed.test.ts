import { expect, it } from 'vitest';
import { readFeedPattern } from '../../formats/feed/pattern.js';
import { RADIAN } from './exports.js';

const { atan2, cos, hypot, sin } = Math;
const thetas = [0, 20, 40, 60, 80];
const planesAt = (theta) => ({
  eDb: (-theta * theta) / 400,
  ePhaseDeg: theta / 4,
  hDb: (-theta * theta) / 600,
  hPhaseDeg: -theta / 8,
});
const complex = (db, deg) => [cos, sin].map((part) => 10 ** (db / 20) * part(deg / RADIAN));

/** E_θ and E_φ of a feed along x. */
function componentsAt(theta, phi) {
  const { eDb, ePhaseDeg, hDb, hPhaseDeg } = planesAt(Math.abs(theta));
  return [
    ...complex(eDb, ePhaseDeg).map((part) => part * cos(phi / RADIAN)),
    ...complex(hDb, hPhaseDeg).map((part) => -part * sin(phi / RADIAN)),
  ];
}

const lines = (rows) => rows.map((row) => `${row.join(',')}\n`).join('');
const planes = (angles) => lines(angles.map((theta) => [theta, ...Object.values(planesAt(Math.abs(theta)))]));
const bothSides = [-80, -60, -40, -20, ...thetas];
const spaced = (rows) => lines(rows).replaceAll(',', ' ');
const inPolar = ([a, b, c, d]) => [hypot(a, b), atan2(b, a) * RADIAN, hypot(c, d), atan2(d, c) * RADIAN];
const sphere = (row) => thetas.flatMap((theta) => [0, 60, 120, 180, 240, 300].map((phi) => row(theta, phi)));

const FILES = {
  'own.csv': `theta_deg,e_db,e_phase_deg,h_db,h_phase_deg\n${planes(thetas)}`,
  'typed.csv': `Theta (deg),E (dB),Phase E (deg),H (dB),Phase H (deg)\n${planes(thetas)}`,
  'planes.csv': `Angle (deg),E-plane (dB),E-plane phase (deg),H-plane (dB),H-plane phase (deg)\n${planes(bothSides)}`,
  'horn.cut': [0, 90]
    .map((phi) => `horn\n-80 20 9 ${phi} 1 1 2\n${spaced(bothSides.map((theta) => componentsAt(theta, phi)))}`)
    .join(''),
  'hfss.ffd': `0 80 5\n0 300 6\n${spaced(sphere(componentsAt))}`,
  'cst.txt':
    'Theta [deg.]  Phi [deg.]  Abs(Theta)[V/m]  Phase(Theta)[deg.]  Abs(Phi)[V/m]  Phase(Phi)[deg.]\n' +
    spaced(sphere((theta, phi) => [theta, phi, ...inPolar(componentsAt(theta, phi))])),
};

const feedIn = (text, name = 'a.csv') => readFeedPattern(Buffer.from(text), name, {});

it.each(Object.keys(FILES))('%s gives both planes with their phases', async (name) => {
  const { pattern, warnings } = await feedIn(FILES[name], name);
  const near = (row) =>
    Object.fromEntries(Object.entries(row).map(([key, value]) => [key, expect.toBeNear(value, 1e-3)]));
  expect(pattern).toEqual(thetas.map((thetaDeg) => near({ thetaDeg, ...planesAt(thetaDeg) })));
  expect(warnings).toEqual([]);
});

it('a column that is not understood is reported, and so is a lopsided cut', async () => {
  const odd = await feedIn(`theta_deg,e_db,Fase E (deg),h_db,h_phase_deg\n${planes(thetas)}`);
  expect(odd.warnings).toEqual(['the column "Fase E (deg)" is not used']);
  const lopsided = await feedIn('theta_deg,e_db\n-40,-9\n-20,-3\n0,0\n20,-1\n40,-4\n');
  expect(lopsided.warnings.join()).toContain('the two sides of the pattern differ by up to 28 %');
});

it('a pattern with a null on its axis is no feed', async () => {
  const dipole = sphere((theta) => [sin(theta / RADIAN), 0, 0, 0]);
  await expect(feedIn(`0 80 5\n0 300 6\n${spaced(dipole)}`, 'a.ffd')).rejects.toThrow('must radiate toward θ = 0');
});
