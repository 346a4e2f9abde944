import { output, progress, tool, z } from 'toolcrib';
import { withDpi } from './_png-resolution';

const symbologies = {
  'QR code': 'qrcode',
  'Data Matrix': 'datamatrix',
  'Code 128': 'code128',
  'Code 39': 'code39',
  'EAN-13': 'ean13',
};

export const makeLabels = tool({
  title: 'QR and barcode labels',
  group: 'Workshop',
  icon: 'barcode',
  description: 'Make a label for each text, as images for a label printer and as a sheet to print.',
  input: z.object({
    texts: z
      .array(z.string().min(1))
      .min(1)
      .max(500)
      .meta({ description: 'One for each label. Paste a whole column at once.' }),
    code: z.enum(['QR code', 'Data Matrix', 'Code 128', 'Code 39', 'EAN-13']).default('QR code'),
    width: z.number().min(5).max(200).default(40).meta({ title: 'Greatest width', unit: 'mm' }),
    dpi: z.literal([203, 300, 600]).default(300).meta({ title: 'Printer resolution', unit: 'DPI' }),
    showText: z.boolean().default(true).meta({ description: 'Under a square code, only up to 20 characters fit.' }),
  }),
  sample: { texts: ['JOB-1042', 'JOB-1043', 'JOB-1044'] },
  async run({ texts, code, width, dpi, showText }) {
    const { toBuffer } = await import('bwip-js');
    const square = code === 'QR code' || code === 'Data Matrix';

    async function draw(text: string): Promise<Buffer> {
      const plain = /^[ -~]*$/.test(text);
      if (!plain && code !== 'QR code') throw new Error(`${code} holds only plain letters, digits and signs.`);
      const caption = square
        ? { alttext: text, textsize: Math.min(6, 72 / text.length), textyoffset: -4 }
        : code === 'EAN-13'
          ? {}
          : { textyoffset: -2 };
      const options = {
        bcid: symbologies[code],
        text,
        backgroundcolor: 'FFFFFF',
        // Scanners need a quiet margin.
        paddingwidth: square ? 8 : 11,
        paddingheight: square ? 8 : 4,
        ...(square ? {} : { height: 12 }),
        ...(showText && plain && !(square && text.length > 20) ? { includetext: true, ...caption } : {}),
      };
      // A bar must be a whole number of printer dots wide, or it prints unevenly and scans badly.
      const narrowest = widthOf(await toBuffer({ ...options, scale: 1 }));
      const scale = Math.floor(width / narrowest);
      if (scale < 1) throw new Error(`It needs a width of at least ${Math.ceil(narrowest)} mm.`);
      return withDpi(await toBuffer({ ...options, scale }), dpi);
    }
    const widthOf = (png: Buffer): number => (png.readUInt32BE(16) * 25.4) / dpi;

    const labels: { text: string; png: Buffer }[] = [];
    const problems: string[] = [];
    for (const [index, text] of texts.entries()) {
      progress('Drawing labels', index / texts.length);
      try {
        labels.push({ text, png: await draw(text) });
      } catch (error) {
        const reason = String(error).replace(/^(Error: )?(bwipp?[.-]\S+ )?/, '');
        problems.push(`Label ${index + 1}, "${text.slice(0, 40)}": ${reason}`);
      }
    }
    if (problems.length > 0) throw new Error(problems.join('\n'));

    const sheet = labels.map(
      ({ png }) => `<img alt="" src="data:image/png;base64,${png.toString('base64')}"
        style="width: ${widthOf(png).toFixed(3)}mm; margin: 2mm; outline: 1px dashed #bbb; vertical-align: top">`,
    );
    const nameOf = (text: string): string => `${text.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60)}.png`;
    return [
      ...labels.map(({ text, png }) => output.image(png, { title: text.slice(0, 80), name: nameOf(text) })),
      output.html(sheet.join(''), { title: 'Sheet', name: 'labels.html' }),
    ];
  },
});
