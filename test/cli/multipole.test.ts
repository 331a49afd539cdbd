import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readColumns } from '../../formats/table.js';
import { holodish, temporaryFolder } from '../support.js';

const k = (2 * Math.PI * 1e9) / 299792458;
const [x0, y0, z0] = [0.05, -0.03, -0.31];

/** A small loop about z at (x0, y0, z0), whose field is E_φ = sin θ·(1 − j/kR)·e^{−jkR}/kR about itself. */
function scanFile({ sign = 1, header = 'rho_m,phi_deg,z_m,ez_re,ez_im,ephi_re,ephi_im' } = {}) {
  const rows = [header];
  for (let ring = 0; ring <= 32; ring++) {
    for (let degrees = -180; degrees <= 180; degrees += 15) {
      const [z, phi] = [ring / 20 - 0.8, (degrees * Math.PI) / 180];
      const [x, y] = [0.5 * Math.cos(phi) - x0, 0.5 * Math.sin(phi) - y0];
      const kr = k * Math.hypot(x, y, z - z0);
      const size = (k * (x * Math.cos(phi) + y * Math.sin(phi))) / kr ** 2;
      const [re, im] = [Math.cos(kr) - Math.sin(kr) / kr, -Math.sin(kr) - Math.cos(kr) / kr];
      rows.push([0.5, degrees, z, 0, 0, size * re, sign * size * im].join());
    }
  }
  const path = join(temporaryFolder(), 'loop.csv');
  writeFileSync(path, rows.join('\n'));
  return path;
}

function multipole(path, ...flags) {
  const out = `${path}.out`;
  return { out, ...holodish(['multipole', path, '--frequency-ghz', '1', '--out', out, ...flags]) };
}

function worstError(out, centreZ = -0.35, [from, to] = [0, 180]) {
  const required = ['theta_deg', 'phi_deg', 'etheta_re', 'etheta_im', 'ephi_re', 'ephi_im'];
  const { columns: c } = readColumns(readFileSync(join(out, 'far-field.csv')), { required });
  const errors = c.theta_deg.map((degrees, i) => {
    const [theta, phi] = [degrees, c.phi_deg[i]].map((angle) => (angle * Math.PI) / 180);
    const sine = Math.sin(theta);
    const lead = k * (sine * (x0 * Math.cos(phi) + y0 * Math.sin(phi)) + Math.cos(theta) * (z0 - centreZ));
    const rest = [c.ephi_re[i] - sine * Math.cos(lead), c.ephi_im[i] - sine * Math.sin(lead)];
    return degrees >= from && degrees <= to ? Math.hypot(c.etheta_re[i], c.etheta_im[i], ...rest) : 0;
  });
  return Math.max(...errors);
}

test('a textbook scan gives the textbook far field about the centre, from pole to pole', () => {
  const { status, stdout, out } = multipole(scanFile(), '--order', '11', '--center-z-m', '-3.5e-1', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).results[0]).toMatchObject({ metrics: { order: 11, unknowns: 286 }, warnings: [] });
  expect(worstError(out)).toBeLessThan(1e-4);
  for (const name of ['coefficients.csv', 'result.json', 'report.html']) expect(existsSync(join(out, name))).toBe(true);
});

test('--columns and --conjugate read a scan of another convention', () => {
  const path = scanFile({ sign: -1, header: 'a,b,c,d,e,f,g' });
  const columns = 'rho_m,phi_deg,z_m,ez_re,ez_im,ephi_re,ephi_im';
  const { out } = multipole(path, '--order', '11', '--center-z-m', '-0.35', '--columns', columns, '--conjugate');
  expect(worstError(out)).toBeLessThan(1e-4);
});

test('a component that the scan does not determine is left empty', () => {
  const { out } = multipole(scanFile(), '--order', '11', '--center-z-m', '-0.35', '--components', 'phi');
  const row = readFileSync(join(out, 'far-field.csv'), 'utf8')
    .split('\n')
    .find((line) => line.startsWith('90,0,'));
  expect(row).toMatch(/^90,0,,,[-\d]/);
});

test.each([
  ['--center-z-m', '-0.2', '--order', '4'],
  ['--center-z-m', '-0.35', '--order', '11', '--source-radius-m', '0.005'],
])('what is trusted in spite of a wrong model is right: %s %s %s %s', (...flags) => {
  const { out, stdout } = multipole(scanFile(), ...flags, '--json');
  const { warnings, metrics } = JSON.parse(stdout).results[0];
  expect(warnings.join()).toMatch(/not white noise/);
  expect(worstError(out, Number(flags[1]), [metrics.trustedFromDeg, metrics.trustedToDeg])).toBeLessThan(0.032);
});

test.each([
  [['--order', '12'], /too coarse in azimuth for order 12: it has 24 points a turn and needs at least 25/],
  [['--order', '5', '--source-radius-m', '0.6'], /cuts the scan cylinder/],
  [['--order', '2.5'], /--order: expected a whole number/],
])('%j is bad input, and writes nothing', (flags, message) => {
  const { status, stderr, out } = multipole(scanFile(), ...flags);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});
