import type { ReactNode } from 'react';
import { withoutTerminalCodes } from '../../electron/common/terminal-codes';
import { useLoaded } from '../ui/use-loaded';

/** Kept once it has loaded, so that later lines have their colours from the start. */
let anser: Pick<typeof import('anser'), 'ansiToJson'> | undefined;

/** A line of the log, in the colours that its terminal codes ask for. */
export function LogText({ text }: { text: string }): ReactNode {
  const coloured = withoutTerminalCodes(text, { keepColours: true });
  return coloured.includes('\x1b') ? <Coloured text={coloured} /> : coloured;
}

function Coloured({ text }: { text: string }): ReactNode {
  const { value: parser = anser } = useLoaded('anser', async () => (anser = (await import('anser')).default));
  if (!parser) return withoutTerminalCodes(text);
  return parser.ansiToJson(text, { remove_empty: true }).map(({ content, fg, bg, decorations }, at) => {
    const colour = themeColour(bg) ?? themeColour(fg);
    const looks = decorations.map((decoration) => decorationLooks[decoration] ?? '');
    return (
      <span key={at} className={looks.join(' ')} style={{ color: colour && `var(--${colour})` }}>
        {content}
      </span>
    );
  });
}

const decorationLooks: Record<string, string> = {
  bold: 'font-bold',
  dim: 'text-muted',
  italic: 'italic',
  underline: 'underline',
  strikethrough: 'line-through',
};

// By which of red, green and blue are strong.
const themeColours: Record<string, string> = {
  '100': 'danger',
  '010': 'success',
  '110': 'warning',
  '001': 'series-1',
  '101': 'series-4',
  '011': 'series-5',
};

/** The theme's nearest colour to "r, g, b", since a terminal's own could not be read on every background. */
function themeColour(rgb: string | null): string | undefined {
  if (!rgb) return undefined;
  const parts = rgb.split(',').map(Number);
  const [least, most] = [Math.min(...parts), Math.max(...parts)];
  if (most - least < 30) return most > 60 && most < 170 ? 'muted' : undefined;
  return themeColours[parts.map((part) => Number(part > (least + most) / 2)).join('')];
}
