import type { Manifest } from '../../../common/catalog';
import { fieldGuide, tableChoices } from '../field-guide';
import { oneLine } from '../terminal/harmless';
import { widthOf } from '../terminal/width';

export function toolHelp(tool: Manifest): string {
  const entries = fieldGuide(tool.form);
  const keyWidth = Math.max(0, ...entries.map(({ key }) => widthOf(oneLine(key)))) + 1;
  const fields = entries.flatMap(({ key, title, takes, whenEmpty, description, conditions }) => {
    const name = oneLine(`${key}=`);
    const notes = [description, conditions.length > 0 ? `Only when ${conditions.join(' and ')}.` : ''];
    return [
      `  ${name}${' '.repeat(keyWidth - widthOf(name))}  ${oneLine(`${title}: ${takes}. ${whenEmpty}`).trim()}`,
      ...notes.filter(Boolean).map((note) => `  ${' '.repeat(keyWidth)}  ${oneLine(note)}`),
    ];
  });
  const choices = tableChoices(tool.form).map(({ key, meaning }) => ({ key: oneLine(key), meaning: oneLine(meaning) }));
  const choiceWidth = Math.max(0, ...choices.map(({ key }) => widthOf(key)));
  const choiceLines = choices.map(
    ({ key, meaning }) => `  ${key}${' '.repeat(choiceWidth - widthOf(key))}  ${meaning}`,
  );
  const id = /^[\w./:-]+$/.test(tool.id) ? tool.id : `"${tool.id}"`;
  return [
    [tool.title, tool.description].filter(Boolean).join('\n'),
    `Usage: toolcrib run ${id}${entries.length > 0 ? ' [field=TEXT]...' : ''}`,
    entries.length > 0 ? ['Fields:', ...fields].join('\n') : 'It has no fields.',
    choices.length > 0 ? ['Beside a table, each in place of a guess:', ...new Set(choiceLines)].join('\n') : '',
    tool.confirm === undefined ? '' : `It asks first, unless --yes is given: ${tool.confirm}`,
    ...tool.warnings.map((warning) => `Warning: ${warning}`),
    tool.help ?? '',
  ]
    .filter(Boolean)
    .join('\n\n');
}
