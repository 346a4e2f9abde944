/** The non-ASCII letters of each language, under the code pages that it is saved in, likeliest first. */
const western = ['äöüß', 'àâçéèêëîïôùûœ', 'áéíóúñü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöé', 'æøåé', 'áðéíóúýþæö'];
const latinPages: [page: string, alphabets: string[]][] = [
  ['windows-1252', western],
  ['windows-1250', ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ']],
  ['windows-1254', ['çğıİöşüâ']],
  ['windows-1257', ['ąčęėįšųūž', 'āčēģīķļņšūž']],
  ['iso-8859-2', ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž']],
  ['macintosh', western],
  ['cp850', western],
];

const pageOfLanguage: [languages: RegExp, page: string][] = [
  [/^(pl|cs|sk|hu|hr|sl|ro|bs)\b/, 'windows-1250'],
  [/^(ru|uk|bg|be|sr|mk)\b/, 'windows-1251'],
  [/^el\b/, 'windows-1253'],
  [/^tr\b/, 'windows-1254'],
  [/^he\b/, 'windows-1255'],
  [/^(ar|fa)\b/, 'windows-1256'],
  [/^(lt|lv|et)\b/, 'windows-1257'],
  [/^th\b/, 'windows-874'],
  [/^ja\b/, 'shift_jis'],
  [/^ko\b/, 'euc-kr'],
  [/^zh-(TW|HK|Hant)/, 'big5'],
  [/^zh\b/, 'gb18030'],
];

const byteRanges: [page: string, word: RegExp][] = [
  ['euc-kr', /^([@-~]|[\xb0-\xc8][\xa1-\xfe])+$/],
  ['gb18030', /^([@-~]|[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])+$/],
  ['windows-1251', /^[@-~\xa8\xb8\xc0-\xff]+$/],
];

/** Kana and the common kanji of Shift JIS. They start with bytes that other East Asian code pages leave to rare signs. */
const commonJapanese = /^([@-~]|[\x81-\x83\x88-\x98][@-\xfc])+$/;

/** Vowels and final consonants that Korean names seldom have, but Chinese misread as Korean does. */
const rareInKorean = /[\u1164\u116b\u1170\u11a9\u11aa\u11ac-\u11ae\u11b0-\u11b6\u11b9\u11bb\u11bd-\u11c2]/;

/** Chinese misread as Japanese is mostly half-width katakana, with voicing marks where no word has them. */
const misplacedVoicing = /[^ｳｶ-ﾄﾊ-ﾎ]ﾞ|[^ﾊ-ﾎ]ﾟ/;

/** How much better than any other reading a guess has to fit, to be sure. */
const clearLead = 0.5;
/** Fewer letters than this fit the statistics of several languages. */
const tellingBytes = 12;

/** The code page that the start of an XML or HTML file names. */
export async function declaredCodePage(start: Buffer): Promise<string | undefined> {
  const { default: iconv } = await import('iconv-lite');
  const declared = /<(?:\?xml[^>]*encoding|meta[^>]*charset)=["']?([\w-]+)/i.exec(start.toString('latin1'))?.[1];
  if (!declared || /^utf/i.test(declared) || !iconv.encodingExists(declared)) return undefined;
  return /^(iso-8859-1|latin1|us-ascii)$/i.test(declared) ? 'windows-1252' : declared.toLowerCase();
}

/** Guesses the code page of bytes that are not Unicode. It is not `sure` where another would give likely words too. */
export async function guessCodePage(bytes: Buffer, locale: string): Promise<{ page: string; sure: boolean }> {
  const { default: iconv } = await import('iconv-lite');
  const text = bytes.toString('latin1');
  // A table is mostly digits and delimiters, which drown the few words that tell code pages apart.
  const words = (text.match(/[@-{}~\x80-\xff]+/g) ?? []).filter((word) => /[\x80-\xff]/.test(word)).slice(0, 2000);
  const telling = Buffer.from(` ${words.join(' ')} `, 'latin1');
  const local = pageOfLanguage.find(([languages]) => languages.test(locale))?.[1] ?? 'windows-1252';
  const decode = (page: string): string => iconv.decode(telling, page);

  const [latin, ...others] = latinPages
    .map(([page, alphabets], rank) => ({
      page,
      // A handful of letters proves little, so a rarer code page has to fit clearly better.
      misfit: misfit(decode(page), alphabets) + (page === local ? 0 : 0.5 + rank / 20),
    }))
    .sort((a, b) => a.misfit - b.misfit);
  const rival = latin && others.find(({ page }) => decode(page) !== decode(latin.page));
  const inLatin = { page: latin?.page ?? local, sure: !rival || rival.misfit - latin.misfit >= clearLead };
  const localIsLatin = latinPages.some(([page]) => page === local);
  const high = words.join('').replace(/[^\x80-\xff]/g, '').length;
  const inRuns = (words.join(' ').match(/[\x80-\xff]{3,}/g) ?? []).join('').length;
  if (latin && inRuns < high / 2 && (localIsLatin || latin.misfit < high / 4 + 0.6)) return inLatin;
  if (!localIsLatin && !decode(local).includes('\ufffd')) return { page: local, sure: true };
  // No language in Latin letters has whole words of accented ones.
  if (latin && inRuns < high * 0.8 && latin.misfit < high / 10) return inLatin;

  const { analyse } = await import('chardet');
  const fits = (page: string): boolean =>
    !/^(utf|iso-8859-[129]$|windows-125[0247])/.test(page) && iconv.encodingExists(page) && isWords(decode(page));
  // The detector's statistics want more than a few words.
  const repeated = Buffer.concat(Array.from({ length: Math.ceil(400 / telling.length) }, () => telling));
  const ranked = analyse(repeated).filter(({ name }) => fits(name.toLowerCase()));
  const likely = ranked.find(({ name, confidence }) => confidence >= 25 && !misplacedVoicing.test(decode(name)))?.name;
  // Names and part numbers fit no language's statistics, but still keep to one script's range of bytes.
  const [byRange] =
    byteRanges.find(
      ([page, range]) =>
        words.every((word) => range.test(word)) && fits(page) && !rareInKorean.test(decode(page).normalize('NFD')),
    ) ?? [];
  const found = (likely ?? (inRuns > high / 2 ? byRange : undefined) ?? ranked[0]?.name)?.toLowerCase();
  const isOpen = likely === undefined || high < tellingBytes || (/[ｦ-ﾟ]/.test(decode(likely)) && byRange !== undefined);
  const isJapanese = found === 'shift_jis' && high >= tellingBytes && words.every((word) => commonJapanese.test(word));
  return { page: found ?? inLatin.page, sure: !isOpen || isJapanese };
}

/** Counts what would be odd in text: letters foreign to the best-fitting language, and signs inside words. */
function misfit(text: string, alphabets: string[]): number {
  const letters = (text.match(/(?![\p{ASCII}µºª])\p{L}/gu) ?? []).map((letter) =>
    letter === 'İ' ? letter : letter.toLowerCase(),
  );
  const outside = (alphabet: string): number => letters.filter((letter) => !alphabet.includes(letter)).length;
  // Lists of names mix languages, so a letter of a neighbouring language is only slightly odd.
  const foreign = 0.2 * Math.min(...alphabets.map(outside)) + 0.8 * outside(alphabets.join(''));
  const odd = [
    /[\ufffd\x80-\x9f\u2500-\u25ff¤¦¨¯¸ˆ˜ƒ]/gu,
    /(?<=\p{L})[^\p{L}\p{ASCII}’´–—·\xa0\xad](?=\p{L})/gu,
    /[^\p{L}\p{ASCII}‘’“”„«»¿¡€£°–—•\xa0](?=\p{L}{2})/gu,
    /(?<=\p{L}{3})[¹³±¶¼½¾¿¡‚„†‡‰]/gu,
    /(?<=\p{Ll})(?!\p{ASCII})\p{Lu}/gu,
    // Without the other letters of Icelandic or Czech beside them, these are Turkish ones in the wrong code page.
    ...(/[áíóúæčěřšž]/iu.test(text) ? [] : [/[ýþð]/giu]),
  ];
  return odd.reduce((sum, pattern) => sum + 1.5 * (text.match(pattern)?.length ?? 0), foreign);
}

/** A wrong code page gives gaps, box drawings, or capitals in the middle of words. */
function isWords(text: string): boolean {
  return (
    !/[\ufffd\x80-\x9f\u2500-\u259f]/.test(text) && (text.match(/\p{Ll}\p{Lu}/gu)?.length ?? 0) <= text.length / 40
  );
}
