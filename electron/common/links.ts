import { t } from './messages';

/** The address to open outside the app. Other schemes could start programs or read files. */
export function externalLink(url: string): string {
  const scheme = /^(https?|mailto):/i;
  if (!scheme.test(url)) throw new Error(t('Only web and email links can be opened.'));
  return url;
}
