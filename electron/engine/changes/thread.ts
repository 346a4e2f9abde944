// The entry of the thread that looks at and changes the user's files, so that a slow share cannot stall the window.
import { codeOf, fileReason, messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { serveJobs } from '../job-thread';
import { applyPlan } from './apply';
import { readState } from './state';
import { undoPlan } from './undo';

const jobs = { state: readState, applying: applyPlan, undoing: undoPlan };
export type Jobs = typeof jobs;

serveJobs(jobs, (error) => {
  const reason = codeOf(error) && fileReason(error);
  return reason ? t('Toolcrib could not use its record of the changes: {reason}.', { reason }) : messageOf(error);
});
