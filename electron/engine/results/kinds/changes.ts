import { listOfProblems, planColumns, type PublicPlan, type PublicStep } from '../../../common/changes';
import { t } from '../../../common/messages';
import { lastOutcome } from '../../changes/sessions';
import { listSchema, textSchema, type OutputKind } from './kind';

const paths = { move: textSchema, copy: textSchema, to: textSchema, write: textSchema, remove: textSchema };
const whole = { type: 'integer' };

export const changes: OutputKind<'changes'> = {
  async toPublic({ kind, plan }, { read, pathOf }) {
    const { steps, conflicts } = JSON.parse(await read(plan)) as PublicPlan;
    return { kind, steps, conflicts, applied: lastOutcome(pathOf('.')) === 'applied' };
  },
  schema: {
    steps: listSchema({ type: 'object', properties: { ...paths, size: whole, unchanged: { type: 'boolean' } } }),
    conflicts: listSchema({ type: 'object', properties: { step: whole, path: textSchema, message: textSchema } }),
    applied: { type: 'boolean' },
  },
  toTerminal({ steps, conflicts, applied }) {
    const lines = steps.filter(({ unchanged }) => !unchanged).map(lineOf);
    if (lines.length === 0) return t('There is nothing to change.');
    const verdict = applied
      ? t('{count, plural, one {# change was} other {# changes were}} made.', { count: lines.length })
      : conflicts.length > 0
        ? listOfProblems(conflicts.map(({ path, message }) => t('Conflict at {path}: {message}', { path, message })))
        : t('This plan is not applied.');
    return [...lines, '', verdict].join('\n');
  },
  firstLine: ({ rows }) => t('{count, plural, one {# change} other {# changes}}', { count: rows.count }),
  readsAsText: () => true,
  toSaved: ({ rows }) => ({ table: { columns: planColumns(), rows } }),
};

function lineOf(step: PublicStep): string {
  if ('move' in step) return `move    ${step.move} -> ${step.to}`;
  if ('copy' in step) return `copy    ${step.copy} -> ${step.to}`;
  return 'write' in step ? `write   ${step.write}` : `remove  ${step.remove}`;
}
