import { output, tool, z } from 'toolcrib';

const materials = ['Birch ply', 'Acrylic', 'Walnut', 'MDF', 'Aluminium'];
const week = [
  { day: 'Mon', laser: 6.5, router: 4 },
  { day: 'Tue', laser: 7.25, router: 5.5 },
  { day: 'Wed', laser: 5, router: 6.75 },
  { day: 'Thu', laser: 8, router: 3.5 },
  { day: 'Fri', laser: 4.5, router: 2 },
];

export const everyOutput = tool({
  group: 'Showcase',
  icon: 'table',
  description: 'One of each kind of result. Raise the number of jobs to try a large table.',
  input: { jobs: z.int().min(1).max(1_000_000).default(250) },
  sample: { jobs: 10_000 },
  run({ jobs }) {
    const rows = Array.from({ length: jobs }, (_, at) => madeUpJob(at));
    const minutes = rows.map((row) => row.minutes);
    return [
      output.text('These jobs are made up.', { tone: 'info' }),
      output.text(`${Math.round(minutes.reduce((sum, one) => sum + one) / 60)} hours`, { title: 'Machine time' }),
      output.table(rows, { title: 'Jobs' }),
      output.chart({ title: 'Hours by day', type: 'bar', rows: week, x: 'day', y: ['laser', 'router'] }),
      output.chart({ title: 'Job length', type: 'histogram', values: minutes, xTitle: 'Minutes' }),
      output.image(gear(12, '#2456d3'), { title: '12 teeth' }),
      output.image(gear(20, '#a8480b'), { title: '20 teeth' }),
      output.json({ latest: rows.at(-1), materials: new Set(materials), serial: 2n ** 64n }, { title: 'Details' }),
      output.diff(settings(18, 'off'), settings(22, 'on'), { beforeTitle: 'Yesterday', afterTitle: 'Today' }),
      output.markdown(
        '## Before you cut\n\nCheck the **focus**, then press `Start`.\n\n- [x] Extraction on\n- [ ] Lens clean\n\n' +
          '| Material | Power |\n| --- | ---: |\n| Birch ply | 65% |\n| Acrylic | 80% |',
      ),
      output.html('<h2 style="margin: 0; color: #2456d3">Job J-1000</h2><p>Birch ply, <b>4 pieces</b>, shelf B2</p>'),
      output.labels(
        rows.slice(0, 3).map(({ job, material }) => ({ code: { type: 'qr', text: job }, lines: [job, material] })),
        { stock: { width: 50, height: 25 } },
      ),
      output.file('jobs.csv', { rows }),
    ];
  },
});

function madeUpJob(at: number): { job: string; material: string; due: Date; minutes: number } {
  return {
    job: `J-${1000 + at}`,
    material: materials[(at * 7) % materials.length] ?? '',
    due: new Date(Date.UTC(2026, 2, 2 + (at % 28))),
    minutes: 4 + ((at * 37) % 23) + ((at * 11) % 17) / 2,
  };
}

function settings(speed: number, air: string): string {
  return `material = birch ply\nthickness = 4\nspeed = ${speed}\npower = 65\nair assist = ${air}\n`;
}

/** The text of an SVG, which prints 50 mm wide. */
function gear(teeth: number, colour: string): string {
  const points = Array.from({ length: teeth * 4 }, (_, at) => {
    const [angle, radius] = [(at * Math.PI) / (teeth * 2), at % 4 < 2 ? 45 : 37];
    return `${(radius * Math.cos(angle)).toFixed(1)},${(radius * Math.sin(angle)).toFixed(1)}`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="-50 -50 100 100">
    <polygon points="${points.join(' ')}" fill="${colour}"/><circle r="12" fill="white"/></svg>`;
}
