import type { Manifest } from '../../../common/catalog';
import type { Field, Issue, Path } from '../../../common/fields';
import type { Question } from '../../../common/runs';
import { branchOf, hasSecret, typedAt, typedFromPairs } from '../../../common/form-values';
import { t } from '../../../common/messages';
import type { Engine } from '../../../engine';
import { takes, whenEmpty } from '../field-guide';
import { Interrupted } from '../interruption';
import { isAttended, prompt } from '../terminal/prompt';
import { say } from '../terminal/streams';

/** Rejects unless the tool may run. */
export async function confirm({ confirm: question }: Manifest, yes: boolean): Promise<void> {
  if (question === undefined || yes) return;
  if (!isAttended())
    throw new Error(t('This tool asks before it runs: {question} Add --yes to say yes.', { question }));
  if (!/^\s*y(es)?\s*$/i.test(await prompt(`${question} [y/N] `))) throw new Interrupted();
}

/** Asks for each field of a run's question, and again for those that the script refuses. */
export async function answerQuestion(
  engine: Engine,
  runId: string,
  { number, message, form }: Question,
): Promise<void> {
  const answers = new Map<string, string>();
  const read = (): ReturnType<typeof typedFromPairs> => typedFromPairs(form, [...answers]);

  async function withOptions(field: Field, path: Path): Promise<Field> {
    if (field.kind !== 'choice' || !field.loaded) return field;
    const { options, error } = await engine.call('form.choices', { owner: { runId }, typed: read().typed, path });
    if (error) say(error);
    return { ...field, options };
  }

  async function ask(field: Field, path: Path): Promise<void> {
    const key = path.join('.');
    if (field.kind === 'group') {
      for (const member of field.fields) await ask(member.field, [...path, member.key]);
    } else if (field.kind === 'union') {
      await ask(field.selector, [...path, field.key]);
      const branch = field.branches[branchOf(field, typedAt(read().typed, path))];
      if (branch) await ask(branch, path);
    } else if (!answers.has(key)) {
      const hints = [takes(await withOptions(field, path)), field.required ? '' : whenEmpty(field)];
      const hint = hints
        .filter(Boolean)
        .join('; ')
        .replace(/; \w/, (start) => start.toLowerCase());
      answers.set(key, await prompt(`${field.title} (${hint}): `, { secret: hasSecret(field) }));
    }
  }

  function forget(issues: Issue[]): void {
    const places = issues.map(({ path }) => `${path.join('.')}.`);
    const keys = [...answers.keys()];
    const wrong = keys.filter((key) => places.some((at) => at.startsWith(`${key}.`) || `${key}.`.startsWith(at)));
    for (const key of wrong.length > 0 ? wrong : keys) answers.delete(key);
  }

  say(message);
  for (;;) {
    await ask(form, []);
    const { typed, issues: misread } = read();
    const issues = misread.length > 0 ? misread : await engine.call('run.answer', { runId, question: number, typed });
    if (issues.length === 0) return;
    for (const issue of issues) say(issue.message);
    if (answers.size === 0) throw new Error(t('This question has no field that could be corrected.'));
    forget(issues);
  }
}
