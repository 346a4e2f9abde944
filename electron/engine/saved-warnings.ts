import { t } from '../common/messages';

/** For the file beside a run's saved results. A hot folder that takes those results passes it over. */
export const warningsName = (source: string): string => `${source}.warnings.txt`;

export function warningsText(warnings: string[]): string {
  return warnings.map((warning) => `${t('Warning: {warning}', { warning })}\n`).join('');
}
