import { field, globalVariable, output, tool, z } from 'toolcrib';
import { address, post, type Reply } from './_request';

const base = globalVariable(
  'dataForSeoAddress',
  address.default('https://api.dataforseo.com').meta({ title: 'DataForSEO address' }),
);
const login = globalVariable(
  'dataForSeoLogin',
  z.string().optional().meta({ title: 'DataForSEO login', enabled: true }),
);
const key = globalVariable(
  'dataForSeoKey',
  field.secret().optional().meta({ title: 'DataForSEO API password', enabled: true }),
);

const status = z.object({ status_code: z.number(), status_message: z.string() });
const figure = z.number().nullish();
const found = z.object({
  keyword: z.string(),
  search_volume: figure,
  cpc: figure,
  competition: z.string().nullish(),
  competition_index: figure,
});
const answer = status.extend({ tasks: z.array(status.extend({ result: z.array(found).nullish() })).nullish() });

const ok = 20000;
const tooManyRequests = [40202, 40209, 50301];
/** One keyword with such a symbol, or with an emoji, fails the whole request. */
const forbidden = /[,!@%^()={};~`<>?\\|―\p{Extended_Pictographic}\u{10000}-\u{10ffff}]/u;

export const keywordResearch = tool({
  title: 'Keyword research',
  group: 'Online',
  icon: 'search',
  description: 'Look up Google search volume, cost per click and competition. Each run is billed by DataForSEO.',
  timeout: 300,
  input: z.object({
    keywords: z
      .array(
        z
          .string()
          .trim()
          .min(1)
          .max(80)
          .refine((text) => text.split(/\s+/).length <= 10, 'Use at most 10 words.')
          .refine(
            (text) => !forbidden.test(text),
            'Leave out emoji and the symbols , ! @ % ^ ( ) = { } ; ~ ` < > ? \\ |',
          ),
      )
      .min(1)
      .max(1000),
    location: z.string().default('United States').optional().meta({ description: 'In English. Off means worldwide.' }),
    language: z.string().default('English').optional().meta({ description: 'In English. Off means any language.' }),
  }),
  sample: { keywords: ['laser cutting', 'engraved signs'] },
  async run({ keywords, location, language }) {
    if (!login.value || !key.value) throw new Error('Enter your DataForSEO login and API password in Globals.');
    const reply = await post({
      base: base.value,
      path: '/v3/keywords_data/google_ads/search_volume/live',
      authorization: `Basic ${Buffer.from(`${login.value.trim()}:${key.value.trim()}`).toString('base64')}`,
      body: [{ keywords: [...new Set(keywords)], location_name: location, language_name: language }],
      isBusy: (each) => tooManyRequests.includes(outcomeOf(each).status_code),
    });
    const { status_code: code, status_message: message, result } = outcomeOf(reply);
    if (code !== ok) throw new Error(`${adviceOn(code)} (${code}: ${message})`);
    if (!result?.length) return output.text('Google has no figures for these keywords.', { tone: 'info' });
    const rows = result
      .sort((a, b) => (b.search_volume ?? -1) - (a.search_volume ?? -1))
      .map((row) => ({
        Keyword: row.keyword,
        'Searches a month': row.search_volume ?? '',
        'CPC (USD)': row.cpc ?? '',
        Competition: row.competition ?? '',
        'Competition (0-100)': row.competition_index ?? '',
      }));
    return output.table(rows, { name: 'keywords' });
  },
});

/** Most failures come with HTTP 200, and are told by a code on the whole reply or on its one task. */
function outcomeOf(reply: Reply): z.output<typeof status> & { result?: z.output<typeof found>[] | null } {
  const { data } = answer.safeParse(reply.body);
  if (data?.status_code === ok && data.tasks?.[0]) return data.tasks[0];
  return data ?? { status_code: reply.status, status_message: 'the reply was not understood' };
}

function adviceOn(code: number): string {
  if ([401, 40100].includes(code))
    return 'DataForSEO did not accept the login and API password. Check them in Globals.';
  if ([402, 40200, 40210].includes(code)) return 'The DataForSEO account has run out of credit.';
  if (tooManyRequests.includes(code)) return 'DataForSEO has had too many requests. Try again in a minute.';
  if (String(code).startsWith('5')) return 'DataForSEO has a fault. Try again later.';
  return code < 1000
    ? 'That was not an answer from DataForSEO. Check its address in Globals.'
    : 'DataForSEO refused the request.';
}
