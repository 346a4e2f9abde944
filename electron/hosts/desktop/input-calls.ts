import { nativeImage, type NativeImage } from 'electron';
import type { DesktopCallName, Handlers } from '../../common/contract';
import type { InputToKeep } from '../../engine';
import { filesOfOutputs } from '../sent-outputs';
import type { Desktop } from './desktop';

/** Results and pasted images on their way into a form, or out of the window. */
export function inputCalls({ engine, window, picked }: Desktop): Handlers<Extract<DesktopCallName, `input.${string}`>> {
  async function keep(inputs: InputToKeep[]): Promise<string[]> {
    const paths = await engine.keepInputs(inputs);
    for (const path of paths) picked.add(path);
    return paths;
  }

  return {
    'input.fromOutputs': async ({ outputs }) => keep(await filesOfOutputs(engine, outputs)),
    'input.fromBytes': (input) => keep([input]),
    async 'input.drag'({ runId, file, name }) {
      // A copy, because a file manager moves what is dropped on it from the same disk.
      const [copy] = await keep([{ name, path: await engine.runFilePath(runId, file) }]);
      if (copy) window.webContents.startDrag({ file: copy, icon: sheetIcon() });
    },
  };
}

/** A white sheet with a grey edge. No system starts a drag without an icon. */
function sheetIcon(): NativeImage {
  const [width, height] = [28, 36];
  const pixels = Buffer.alloc(width * height * 4, Buffer.from([128, 128, 128, 255]));
  for (let row = 2; row < height - 2; row++) pixels.fill(255, (row * width + 2) * 4, (row * width + width - 2) * 4);
  return nativeImage.createFromBitmap(pixels, { width, height });
}
