import type { CommandEntry } from '../command.js';

/** In the order of the help. A command's module loads only when it is named, which keeps the start quick. */
export const COMMANDS: CommandEntry[] = [
  {
    usage: 'init [file]',
    summary: 'Write a commented scenario to start from',
    load: () => import('./init.js'),
  },
  {
    usage: 'run <scenarios..>',
    summary: 'Simulate, reconstruct, score and check scenarios',
    load: () => import('./run.js'),
  },
  {
    usage: 'simulate <scenario>',
    summary: "Write a scenario's measured field, and print the antenna's figures",
    load: () => import('./simulate.js'),
  },
  {
    usage: 'inspect <field>',
    summary: 'Say what is understood of a field file, and plot its beam',
    load: () => import('./inspect.js'),
  },
  {
    usage: 'reconstruct <field> [more..]',
    summary: 'Invert measured maps into a surface and panel settings',
    load: () => import('./reconstruct.js'),
  },
  {
    usage: 'compare <before> <after>',
    summary: 'Compare two reconstructions, from before and after a setting',
    load: () => import('./compare.js'),
  },
  {
    usage: 'bound <scenario>',
    summary: "Plan a measurement: its window, error budget and time, and each panel's Cramér–Rao bound",
    load: () => import('./bound.js'),
  },
  {
    usage: 'multipole <scan>',
    summary: 'Fit spherical waves to a cylindrical near-field scan',
    load: () => import('./multipole.js'),
  },
  {
    usage: 'papers',
    summary: "Remake the Noto papers' tables and curves beside the published figures",
    load: () => import('./papers.js'),
  },
  {
    usage: 'golden [scenarios..]',
    summary: "Compare scenarios' results with their stored goldens",
    load: () => import('./golden.js'),
  },
  {
    usage: 'check',
    summary: 'Test your own solver: conformance, properties and robustness',
    load: () => import('./check.js'),
  },
  {
    usage: 'sweep <scenario>',
    summary: "Run every variant and repeat of a scenario's sweep",
    load: () => import('./sweep.js'),
  },
  {
    usage: 'dataset <scenario>',
    summary: 'Draw synthetic samples with their truth, as NumPy files',
    load: () => import('./dataset.js'),
  },
  {
    usage: 'merge <folders..>',
    summary: 'Check and join the shards of a sweep or dataset',
    load: () => import('./merge.js'),
  },
];
