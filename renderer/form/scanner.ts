// A barcode scanner acts as a keyboard, and differs from a person only in its speed.

/** In milliseconds between keys. A fast typist averages 100, and a slow wireless scanner 30. */
const slowestAverage = 50;
const longestPause = 150;
/** A person may hit a few keys almost together, but not this many. */
const surelyScanned = 6;

/** The separators of GS1 and ISO 15434 codes, by the key that a US keyboard has for each together with Ctrl. */
const separators = new Map([
  ['BracketRight', '\u001d'],
  ['Digit6', '\u001e'],
  ['KeyD', '\u0004'],
]);

type Key = Pick<KeyboardEvent, 'key' | 'code' | 'timeStamp' | 'repeat' | 'ctrlKey' | 'altKey' | 'metaKey' | 'shiftKey'>;

export interface ScannerWatch {
  /**
   * Takes each key as it goes down, with the length of the text in its field. Gives `tab` for a Tab that ends a scan,
   * and the character for a separator.
   */
  read(key: Key, textLength: number): 'tab' | { separator: string } | undefined;
}

export function watchForScanner(): ScannerWatch {
  let burst = { keys: 0, startedAt: 0, lastAt: 0 };

  return {
    read(key, textLength) {
      if (['Shift', 'Control', 'Alt', 'AltGraph', 'CapsLock', 'Dead'].includes(key.key)) return undefined;
      const now = key.timeStamp;
      if (burst.keys === 0 || key.repeat || now - burst.lastAt > longestPause)
        burst = { keys: 0, startedAt: now, lastAt: now };
      const isFast = burst.keys > 0 && (now - burst.startedAt) / burst.keys <= slowestAverage;
      const isScan = isFast && burst.keys >= Math.min(textLength, surelyScanned);
      burst = { ...burst, keys: [...key.key].length === 1 ? burst.keys + 1 : 0, lastAt: now };

      // AltGr arrives as Ctrl with Alt, and types an ordinary character.
      if (key.altKey || key.metaKey) return undefined;
      if (!key.ctrlKey) return key.key === 'Tab' && !key.shiftKey && isScan ? 'tab' : undefined;
      // The other keys are shortcuts when a person presses them: on a German keyboard, the bracket's key is Ctrl++.
      const separator = key.key === ']' || key.key === '\u001d' ? '\u001d' : isScan && separators.get(key.code);
      return separator ? { separator } : undefined;
    },
  };
}

/** As if it had been typed. A browser types nothing for a control character. */
export function insertText(box: HTMLInputElement | HTMLTextAreaElement, text: string): void {
  box.setRangeText(text, box.selectionStart ?? 0, box.selectionEnd ?? 0, 'end');
  box.dispatchEvent(new Event('input', { bubbles: true }));
}
