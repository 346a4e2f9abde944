import { t } from '../common/messages';

/** The content of a file at `warningsBeside`. */
export function warningsText(warnings: string[]): string {
  return warnings.map((warning) => `${t('Warning: {warning}', { warning })}\n`).join('');
}
