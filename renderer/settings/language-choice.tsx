import { Languages } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { attempt } from '../ui/toasts';
import { useLoaded } from '../ui/use-loaded';

/** Each language is named in itself, and the heading has an icon, for someone who cannot read the present one. */
export function LanguageChoice(): ReactElement | null {
  const { value: choices } = useLoaded('', () => host.call('language.choices', {}));
  const [picked, setPicked] = useState<string>();
  if (!choices) return null;
  const { available, system } = choices;
  const current = picked ?? choices.chosen;
  const tags = [...new Set([...(system ? [''] : []), ...available])];

  const choose = (language: string): void =>
    attempt(async () => {
      setPicked(language);
      await host.call('language.choose', { language }).catch((error: unknown) => {
        setPicked(current);
        throw error;
      });
    });

  return (
    <div role="group" aria-label={t('Language')} className="mb-4 grid grid-cols-3 gap-x-3 gap-y-1.5">
      <p className="col-span-full flex items-center gap-1.5 font-medium">
        <Languages size="1rem" aria-hidden />
        {t('Language')}
      </p>
      {tags.map((tag) => (
        <label
          key={tag}
          lang={tag || undefined}
          className="flex min-h-10 cursor-pointer items-center gap-2 rounded-lg border border-edge px-3 has-checked:border-accent has-checked:bg-accent-soft"
        >
          <input type="radio" name="language" checked={tag === current} onChange={() => choose(tag)} />
          {tag ? nameOf(tag) : t('System')}
        </label>
      ))}
      {!system && (
        <p className="col-span-full text-muted">
          {available.length > 0
            ? t('The language applies to everyone who uses this server.')
            : t('To choose a language, start the server with "toolcrib serve --language".')}
        </p>
      )}
    </div>
  );
}

function nameOf(tag: string): string {
  const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag === 'zh' ? 'zh-Hans' : tag) ?? tag;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
}
