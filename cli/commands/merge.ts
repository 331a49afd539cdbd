import { InputError } from '../../model/input-error.js';
import { commonStudy, mergeFolders } from '../../studies/store/merge.js';
import type { Part } from '../../studies/store/study.js';
import { command } from '../command.js';
import { jsonFlag } from '../flags/common.js';
import type { StudyCommand } from '../study.js';
import { terminalMonitor } from '../terminal.js';
import { datasetCommand } from './dataset.js';
import { sweepCommand } from './sweep.js';

export default command<{ folders: string[] }>()({
  positionals: { folders: 'The folders that the shards were written into' },
  flags: {
    out: { type: 'string', requiresArg: true, describe: 'The folder to join them in (default: the only one named)' },
    json: jsonFlag,
  },
  run: merge,
});

async function merge(argv: { folders: string[]; out?: string; json?: boolean }): Promise<number> {
  const { folders, out = folders[0], json } = argv;
  if (folders.length > 1 && !argv.out)
    throw new InputError('--out: name the folder to join them in, which may be one of them');
  const study = commonStudy(folders);
  const type: StudyCommand<unknown, Part> = { sweep: sweepCommand, dataset: datasetCommand }[study.type];
  return type.conclude(study, mergeFolders(study, type.parts(study), folders, out, terminalMonitor()), json);
}
