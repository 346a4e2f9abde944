import { t } from '../../electron/common/messages';

export async function copyText(text: string): Promise<void> {
  if (window.isSecureContext) return navigator.clipboard.writeText(text);
  // Browser mode on another machine is plain HTTP, where there is only the old way.
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (!copied) throw new Error(t('The browser did not allow copying. Save it instead.'));
}

/** Takes a promise, because Safari allows the write only during the click. */
export async function copyImage(png: Promise<Blob>): Promise<void> {
  if (!window.isSecureContext) throw new Error(t('A browser copies images only over HTTPS. Save it instead.'));
  await Promise.all([png, navigator.clipboard.write([new ClipboardItem({ 'image/png': png })])]);
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((png) =>
      png ? resolve(png) : reject(new Error(t('This image is too large to copy. Save it instead.'))),
    );
  });
}
