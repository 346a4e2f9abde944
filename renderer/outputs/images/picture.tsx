import { useState, type ComponentProps, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { inBytes } from '../../../electron/common/output-limits';
import type { OutputOf } from '../../../electron/common/outputs';
import { host } from '../../host';
import { SendButton } from '../../sending/send-button';
import { CopyButton, SaveButton } from '../actions';
import { copyImage, pngOf } from '../clipboard';
import { fileUrl } from '../content';
import { Remark } from '../frame';
import { fileOffer } from '../offers';
import type { Shown } from '../view';

/** Always an `<img>`, in which an SVG can neither run nor load anything. */
export function Picture({
  image,
  className,
  ...rest
}: { image: Shown<'image'> } & ComponentProps<'img'>): ReactElement {
  const { title, name, file } = image.output;
  const [failed, setFailed] = useState<string>();
  if (failed === file) return <Remark>{t('This image is damaged, or no longer stored.')}</Remark>;
  return (
    <img
      src={fileUrl(image.place, file)}
      alt={title ?? name}
      decoding="async"
      draggable={false}
      className={`output-chequer ${className ?? ''}`}
      onError={() => setFailed(file)}
      {...rest}
    />
  );
}

export function PictureActions({ image }: { image: Shown<'image'> }): ReactElement {
  const { file, name } = image.output;
  return (
    <>
      <CopyButton copy={() => copyImage(asPng(image))} />
      <SaveButton save={() => host.save({ runId: image.place.runId, file, name })} />
      <SendButton offers={[fileOffer(image)]} />
    </>
  );
}

export function factsOf({ width, height, size }: OutputOf<'image'>): string {
  return width && height ? `${Math.round(width)} × ${Math.round(height)} · ${inBytes(size)}` : inBytes(size);
}

/** The one format that every clipboard takes. */
async function asPng({ output, place }: Shown<'image'>): Promise<Blob> {
  const image = new Image();
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error(t('This image is damaged, or no longer stored.')));
    image.src = fileUrl(place, output.file);
  });
  const canvas = document.createElement('canvas');
  canvas.width = output.width ?? image.naturalWidth;
  canvas.height = output.height ?? image.naturalHeight;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return pngOf(canvas);
}
