// One field, as other programs write it. Each is built here from the definition of its basis.
import { valueAt } from './support.js';

const { atan2, cos, hypot, log10, PI, sin } = Math;
export const RADIAN = 180 / PI;

export const THETAS = [0, 1, 2];
export const PHIS = [0, 50, 140, 260];

/** Along x the field is `valueAt`, and along y a tenth of it, a quarter turn ahead. */
function pointAt(thetaDeg, phiDeg) {
  const [theta, phi] = [thetaDeg / RADIAN, phiDeg / RADIAN];
  const x = valueAt(sin(theta) * cos(phi), sin(theta) * sin(phi));
  const y = [-0.1 * x[1], 0.1 * x[0]];
  const mix = (a, b) => x.map((part, i) => a * part + b * y[i]);
  return { thetaDeg, phiDeg, x, y, eTheta: mix(cos(phi), sin(phi)), ePhi: mix(-sin(phi), cos(phi)) };
}

const points = THETAS.flatMap((theta) => PHIS.map((phi) => pointAt(theta, phi)));
const lines = (row, list = points) => list.map((p) => `${row(p).join(' ')}\n`).join('');
const linear = ([re, im]) => [hypot(re, im), atan2(im, re) * RADIAN];
const inDb = ([re, im]) => [20 * log10(hypot(re, im)), atan2(im, re) * RADIAN];
const squared = ([re, im]) => [re * re + im * im, atan2(im, re) * RADIAN];
const parts = (p) => [...p.eTheta, ...p.ePhi];

const cst = (total, unit, names, row) =>
  `Theta [deg.]  Phi   [deg.]  Abs(${total})[${unit}]  ${names.map((name) => `Abs(${name})[${unit}]  Phase(${name})[deg.]`).join('  ')}  Ax.Ratio[dB    ]\n` +
  `${'-'.repeat(120)}\n${lines((p) => [p.thetaDeg, p.phiDeg, 1, ...row(p), 40])}`;

const fekoBlock = (hertz, scale) =>
  `#Request Name: Far\n#Frequency: ${hertz}\n#Coordinate System: Spherical\n#No. of Theta Samples: 3\n#No. of Phi Samples: 4\n` +
  '#  "Theta"  "Phi"  "Re(Etheta)"  "Im(Etheta)"  "Re(Ephi)"  "Im(Ephi)"  "Gain(Total)"\n' +
  `${lines((p) => [p.thetaDeg, p.phiDeg, ...parts(p).map((part) => scale * part), 3])}\n`;

const evenPoints = THETAS.flatMap((theta) => [10, 100, 190].map((phi) => pointAt(theta, phi)));

export const EXPORTS = {
  'cst-field.txt': cst('E   ', 'V/m   ', ['Theta', 'Phi  '], (p) => [...linear(p.eTheta), ...linear(p.ePhi)]),
  'cst-directivity.txt': cst('Dir.', '      ', ['Theta', 'Phi  '], (p) => [...squared(p.eTheta), ...squared(p.ePhi)]),
  'cst-ludwig.txt': cst('Dir.', 'dBi   ', ['Cross', 'Copol'], (p) => [...inDb(p.y), ...inDb(p.x)]),
  'feko.ffe': `##File Type: Far field\n##File Format: 7\n\n${fekoBlock('9.00000E+09', 7)}${fekoBlock('1.14200E+10', 1)}`,
  'hfss.csv':
    '"Freq [GHz]","Phi [deg]","Theta [deg]","re(rETheta) [V]","im(rETheta) [V]","re(rEPhi) [V]","im(rEPhi) [V]"\n' +
    lines((p) => [11.42, p.phiDeg, p.thetaDeg, ...parts(p)]).replaceAll(' ', ','),
  'hfss.ffd': `0 2 3\n10 190 3\nFrequencies 1\nFrequency 1.142e10\n${lines(parts, evenPoints)}`,
  'plain.csv': `theta_deg phi_deg etheta_re etheta_im ephi_re ephi_im\n${lines((p) => [p.thetaDeg, p.phiDeg, ...parts(p)])}`,
};
