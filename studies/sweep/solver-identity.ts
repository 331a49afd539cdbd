import { statSync } from 'node:fs';
import type { Solver } from '../../harness/solver.js';
import { sha256 } from '../../platform/checksum.js';
import { readBytes } from '../../platform/files.js';

/** What a sweep records of an outside solver, to tell whether it is still the same. It is never run from there. */
export interface SolverIdentity {
  command: string;
  /** The checksum of each program that the command names. */
  files: Record<string, string>;
}

const SCRIPT = /\.(py|[cm]?js|ts|sh|jl|m|r|pl|rb|jar)$/i;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Takes the checksum of each script that the command names. If it names none, its first word is taken for the program.
 * Other files are left out, since they may be logs, which change.
 */
export function solverIdentity({ command }: Solver): SolverIdentity {
  const words = (command.match(/'[^']*'|"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^(['"])(.*)\1$/, '$2'));
  const scripts = words.filter((word) => SCRIPT.test(word) && isFile(word));
  const programs = scripts.length ? scripts : words.slice(0, 1).filter(isFile);
  return { command, files: Object.fromEntries(programs.map((path) => [path, sha256(readBytes(path))])) };
}
