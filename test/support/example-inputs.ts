import { tempFolder } from './folders';
import { fileWith, painted, pdf, workbook } from './sample-files';

export interface ExampleInput {
  /** The tool's export name. */
  tool: string;
  /** As `toolcrib run --input` takes it. */
  input: Record<string, unknown>;
  /** Part of the JSON of the run's public outputs. */
  shows: string;
}

/** Tools that cannot run unattended and offline: two need a service, one asks questions, and one a scale. */
export const notRunAlone = ['altText', 'keywordResearch', 'stockCount', 'weigh'];

/** A working input for every other example, on small files that this writes. */
export function exampleInputs(): ExampleInput[] {
  const people = fileWith(Buffer.from('id;name\r\n007;Müller\r\n007;Müller\r\n', 'latin1'), 'people.csv');
  const cutList = fileWith(
    workbook({
      Parts: [
        ['Part', 'Minutes'],
        ['Shelf', 50],
      ],
    }),
    'cut list.xlsx',
  );
  const jobLog = fileWith('Date,Machine,Minutes,Good\n2026-03-04,Laser,90,40\n', 'log.csv');
  const photo = fileWith(painted(40, 20, (x) => [x * 6, 90, 90]).jpegSync(), 'photo.jpg');
  const inbox = tempFolder({ 'job.txt': 'old' });
  const inputs: [string, ExampleInput['input'], string][] = [
    ['greet', { name: 'Ada' }, 'Hello, Ada!'],
    ['signOff', { sender: 'Ada' }, 'All the best'],
    ['add', { a: 40 }, '42'],
    ['statistics', { measurements: [1, 2, 6] }, '["Mean",3]'],
    ['convertLength', { length: 2 }, '50.8 mm'],
    [
      'everyField',
      {
        text: {},
        numbers: {},
        choices: {},
        dates: {},
        files: { attachments: [] },
        lists: { grid: [['a']] },
        shape: { kind: 'Circle' },
      },
      '"partNumber":"BR-0042"',
    ],
    ['everyOutput', { jobs: 5 }, 'These jobs are made up.'],
    ['orderSheets', { material: 'Oak', sheets: 3 }, '3 sheets of Oak'],
    ['csvToJson', { file: people }, '{"kind":"json","value":[{"id":"007","name":"Müller"},'],
    ['removeDuplicates', { file: people, columns: ['id'] }, 'Rows kept: 1. Duplicates removed: 1.'],
    ['formatJson', { text: '[12345678901234567890]' }, '[\\n  12345678901234567890\\n]'],
    ['formatXml', { file: fileWith('<a><b/></a>', 'a.xml') }, '<a>\\n  <b/>\\n</a>'],
    ['compareFiles', { before: fileWith('a\nold\n', 'a.txt'), after: fileWith('a\nnew\n', 'b.txt') }, '"kind":"diff"'],
    [
      'pdfText',
      { file: fileWith(pdf([{ text: 'Oil weekly' }, { picture: true }]), 'manual.pdf') },
      '"text":"Oil weekly"',
    ],
    ['markdownToHtml', { text: '~~old~~' }, '<del>old</del>'],
    ['encodeBase64', { text: 'Oak' }, 'T2Fr'],
    ['decodeBase64', { text: 'T2Fr' }, '"text":"Oak"'],
    ['prepareEngraving', { file: photo, width: 10, dpi: 254 }, '100 × 50 dots'],
    ['productionReport', { jobLog }, '["Laser",1,1.5,40,0,0]'],
    ['cuttingQuote', { cutList }, 'Total: 45.00 EUR'],
    ['makeLabels', { texts: ['JOB-42'] }, '"kind":"labels","count":1'],
    ['renameFiles', { folder: inbox, method: { kind: 'Pattern' } }, 'job 001.txt'],
    ['sortFiles', { folder: inbox }, 'TXT'],
    ['replaceText', { folder: inbox, find: 'old', replaceWith: 'newer' }, '"size":5'],
    ['pack', { part: 'BR-0042' }, '"kind":"labels","count":1'],
  ];
  return inputs.map(([tool, input, shows]) => ({ tool, input, shows }));
}
