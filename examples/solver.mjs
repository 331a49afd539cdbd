// The smallest useful outside solver: a direct inverse Fourier transform of a far field, for a feed at the focus.
//
//   holodish check --solver 'node examples/solver.mjs {field} {scenario} {out}'
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [fieldPath, scenarioPath, out] = process.argv.slice(2);
// It claims nothing beyond a far field on a raster.
writeFileSync(join(out, 'claims.txt'), '');
const { antenna, frequencyGHz, measurement } = JSON.parse(readFileSync(scenarioPath, 'utf8'));
const { diameterM, focalLengthM } = antenna;
const k = (2 * Math.PI * frequencyGHz * 1e9) / 299_792_458;

// After the comments and the header, each row starts u,v,re,im.
const samples = readFileSync(fieldPath, 'utf8')
  .split('\n')
  .filter((line) => /^[-\d]/.test(line))
  .map((line) => line.split(',').map(Number));

/** The aperture field: Σ F·e^{−jk(ux + vy + wz)} on the surface, with z measured from the pivot. */
function apertureAt(x, y) {
  const z = (x * x + y * y) / (4 * focalLengthM) - measurement.pivotZM;
  let [sumRe, sumIm] = [0, 0];
  for (const [u, v, re, im] of samples) {
    const phase = -k * (u * x + v * y + (Math.sqrt(1 - u * u - v * v) - 1) * z);
    sumRe += re * Math.cos(phase) - im * Math.sin(phase);
    sumIm += re * Math.sin(phase) + im * Math.cos(phase);
  }
  return [sumRe, sumIm];
}

const PIXELS = 60;
const step = diameterM / PIXELS;
const hole = Math.max(antenna.rings?.[0].innerM ?? 0, antenna.blockageRadiusM ?? 0);
const points = [];
for (let row = 0; row < PIXELS; row++) {
  for (let column = 0; column < PIXELS; column++) {
    const [x, y] = [column, row].map((index) => (index - (PIXELS - 1) / 2) * step);
    const rho = Math.hypot(x, y);
    if (rho > hole && rho < diameterM / 2) points.push({ x, y, rho, field: apertureAt(x, y) });
  }
}

// A perfect dish has the same phase everywhere, so the mean serves as the reference.
const [meanRe, meanIm] = [0, 1].map((part) => points.reduce((total, { field }) => total + field[part], 0));
const rows = points.map(({ x, y, rho, field: [re, im] }) => {
  const phase = Math.atan2(im * meanRe - re * meanIm, re * meanRe + im * meanIm);
  const alpha = 2 * Math.atan(rho / (2 * focalLengthM));
  const dz = phase / (k * (1 + Math.cos(alpha)));
  return [x, y, 1000 * dz, step * step].join(',');
});
writeFileSync(join(out, 'surface.csv'), ['x_m,y_m,dz_mm,area_m2', ...rows, ''].join('\n'));
