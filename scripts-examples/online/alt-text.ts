import { field, globalVariable, output, tool, z } from 'toolcrib';
import { openPicture, pictureFile, smallJpeg } from '../_shared/pictures';
import { address, post, type Reply } from './_request';

const base = globalVariable(
  'visionAddress',
  address
    .default('https://api.openai.com/v1')
    .meta({ description: 'Any OpenAI-compatible service, such as http://localhost:11434/v1.' }),
);
const model = globalVariable('visionModel', z.string().min(1).default('gpt-4o-mini'));
const key = globalVariable(
  'visionKey',
  field.secret().optional().meta({ enabled: true, description: 'A local model may need none.' }),
);

const message = z.object({ content: z.string().nullish(), refusal: z.string().nullish() });
const answer = z.object({ choices: z.array(z.object({ message, finish_reason: z.string().nullish() })) });
const failure = z.object({
  error: z.union([
    z.string(),
    z.object({ message: z.string(), type: z.string().nullish(), code: z.unknown().optional() }),
  ]),
});

export const altText = tool({
  title: 'Alt text for an image',
  group: 'Online',
  icon: 'image',
  description: 'Have a vision model describe an image for people who cannot see it. The image is sent to that service.',
  timeout: 300,
  input: z.object({
    file: pictureFile.meta({ title: 'Image' }),
    context: z
      .string()
      .optional()
      .meta({ title: 'Site context', widget: 'multiline', description: 'What the site or page is about.' }),
    language: z.string().min(1).default('English'),
  }),
  sample: { file: '../workshop/samples/lake.jpg', context: 'A shop that sells engraved coasters.' },
  async run({ file, context, language }) {
    const secret = key.value?.trim();
    // Local models speak plain http and need no key. Without one, the image should not leave for a service that does.
    if (!secret && new URL(base.value).protocol === 'https:')
      throw new Error('Enter the Vision key in Globals, or set the Vision address to a local model.');

    // A small copy costs less, and leaves behind where and when the photo was taken.
    const jpeg = await smallJpeg(await openPicture(file), 1024);
    const instructions = [
      `Write alt text for this image in ${language}: one sentence of at most 125 characters.`,
      'Say what matters in it, include any prominent text, and do not begin with "image of". Reply with the alt text only.',
      ...(context ? [`It will appear on this site: ${context}`] : []),
    ];
    const content = [
      { type: 'text', text: instructions.join('\n') },
      { type: 'image_url', image_url: { url: `data:image/jpeg;base64,${jpeg.toString('base64')}` } },
    ];
    const reply = await post({
      base: base.value,
      path: '/chat/completions',
      authorization: secret && `Bearer ${secret}`,
      body: { model: model.value, messages: [{ role: 'user', content }] },
      isBusy: (each) => [429, 503].includes(each.status) && !billingProblem(each),
    });

    const choice = answer.safeParse(reply.body).data?.choices[0];
    if (!choice) throw new Error(`${adviceOn(reply, Boolean(secret))} (${reply.status}: ${errorOf(reply).message})`);
    // Some local models put their reasoning first.
    const text = choice.message.content
      ?.replace(/^\s*<think>.*?<\/think>/s, '')
      .trim()
      .replace(/^"([^"]*)"$/, '$1');
    if (!text) throw new Error(`The model gave no description. ${choice.message.refusal ?? ''}`.trim());
    if (choice.finish_reason === 'length') throw new Error(`The model was cut off after: ${text}`);
    return [output.text(text), output.image(jpeg)];
  },
});

function errorOf({ body }: Reply): { message: string; type?: string | null; code?: unknown } {
  const error = failure.safeParse(body).data?.error ?? 'the reply was not understood';
  return typeof error === 'string' ? { message: error } : error;
}

/** These share the status 429 with a rate limit, but waiting does not help. */
function billingProblem(reply: Reply): string | undefined {
  const { type, code } = errorOf(reply);
  if (/_(spend|usage)_limit_exceeded$/.test(String(code))) return 'The account has reached its spending limit.';
  if (type === 'insufficient_quota' || code === 'credit_balance_exhausted') return 'The account has run out of credit.';
  return undefined;
}

function adviceOn(reply: Reply, hasKey: boolean): string {
  if (reply.status === 401)
    return hasKey ? 'The key was not accepted. Check it in Globals.' : 'Enter the Vision key in Globals.';
  if (reply.status === 403) return 'The service is not offered in this country, or not with this key.';
  const billing = billingProblem(reply);
  if (billing) return billing;
  if (reply.status === 429) return 'The service has had too many requests. Try again in a minute.';
  if (reply.status >= 500) return 'The service has a fault. Try again later.';
  return 'The service gave no description. Check the Vision address and model in Globals.';
}
