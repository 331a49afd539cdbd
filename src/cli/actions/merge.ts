import { commonStudy, gather } from '../../harness/study/merge.js';
import type { Part } from '../../harness/study/study.js';
import { InputError } from '../../model/input-error.js';
import type { StudyCommand } from '../study.js';
import { terminalMonitor } from '../terminal.js';
import { datasets } from './dataset.js';
import { sweeps } from './sweep.js';

export async function merge(argv: { folders: string[]; out?: string; json?: boolean }): Promise<number> {
  const { folders, out = folders[0], json } = argv;
  if (folders.length > 1 && !argv.out)
    throw new InputError('--out: name the folder to join them in, which may be one of them');
  const study = commonStudy(folders);
  const type: StudyCommand<unknown, Part> = { sweep: sweeps, dataset: datasets }[study.type];
  return type.conclude(study, gather(study, type.parts(study), folders, out, terminalMonitor()), json);
}
