import { Delete } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { Button } from '../ui/button';

const longestPin = 12;

/** For a screen without a keyboard. It hands over what a key does to the text. */
export function Keypad({ onEdit }: { onEdit(edit: (pin: string) => string): void }): ReactElement {
  const digit = (key: string): ReactElement => (
    <Button
      key={key}
      tabIndex={-1}
      className="text-lg"
      onClick={() => onEdit((pin) => (pin + key).slice(0, longestPin))}
    >
      {key}
    </Button>
  );
  return (
    // The keys leave the focus in the box, and Tab passes them by: whoever has a Tab key has digits too.
    <div
      role="group"
      aria-label={t('Keypad')}
      className="grid touch-manipulation auto-rows-[minmax(3rem,auto)] grid-cols-3 gap-1.5 select-none"
      onMouseDown={(event) => event.preventDefault()}
    >
      {[...'123456789'].map(digit)}
      <Button tabIndex={-1} onClick={() => onEdit(() => '')}>
        {t('Clear')}
      </Button>
      {digit('0')}
      <Button tabIndex={-1} icon={Delete} onClick={() => onEdit((pin) => pin.slice(0, -1))}>
        {t('Erase')}
      </Button>
    </div>
  );
}
