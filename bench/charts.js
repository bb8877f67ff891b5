import { join } from 'node:path';
import { chosen, median, RESULTS, show, summarize } from './harness.js';
import { watchLongTasks, watchMemory } from './resources.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const SHARE_IN_VIEW = 0.9;
const ROWS_PER_APPEND = 100;
const FRAMES = 60;
/** A contender this slow is timed over fewer frames. */
const LONGEST_RUN_MS = 10_000;
const ALL = ['empty', 'labtags', 'uplot', 'chartgpu'];

const SUBJECTS = [
  { name: 'line-1M', type: 'line', count: 1e6, contenders: ALL },
  { name: 'line-10M', type: 'line', count: 1e7, contenders: ALL },
  // ChartGPU takes 1.6 GB for a tenth of this.
  { name: 'line-100M', type: 'line', count: 1e8, contenders: ['empty', 'labtags', 'uplot'] },
  // uPlot has neither candles nor scatter plots built in.
  {
    name: 'candles-5M',
    type: 'candlestick',
    count: 5e6,
    streams: true,
    contenders: ['empty', 'labtags', 'chartgpu'],
  },
  { name: 'scatter-1M', type: 'scatter', count: 1e6, contenders: ['empty', 'labtags', 'chartgpu'] },
  { name: 'spectrum-1M', type: 'spectrum', count: 1e6, contenders: ['empty', 'labtags', 'uplot'] },
  { name: 'ternary-100k', type: 'ternary', count: 1e5, contenders: ['empty', 'labtags', 'plotly'] },
];

/** Pans or appends once in each animation frame. */
function animate(page, { count, streams }, frames) {
  return page.evaluate(
    async (run) => {
      const { nextRows } = await import('/viewers/charts/data.js');
      for (let frame = 0; frame < run.frames; frame++) {
        const step = (window.step = (window.step ?? 0) + 1);
        const from = ((1 - run.share) * (step % 70)) / 70;
        if (run.streams)
          window.turn.append(nextRows(window.data, run.count + step * run.rows, run.rows));
        else window.turn.view(from, from + run.share);
        await new Promise(requestAnimationFrame);
      }
    },
    { count, streams, frames, share: SHARE_IN_VIEW, rows: ROWS_PER_APPEND },
  );
}

/** Both times end with a screenshot, so that work still queued on the GPU counts. */
async function measure(bench, contender, subject) {
  const page = await bench.openPage(`charts/${contender}`);
  const dataMegabytes = await page.evaluate(async (wanted) => {
    window.data = (await import('/viewers/charts/data.js')).createData(wanted);
    return Object.values(window.data).reduce((sum, values) => sum + values.byteLength, 0) / 1e6;
  }, subject);
  const timeToPixels = async (action) => {
    const start = performance.now();
    await action();
    await page.screenshot({ path: join(RESULTS, `${subject.name}-${contender}.png`) });
    return performance.now() - start;
  };

  const [readMemory, readLongestTask] = [
    await watchMemory(bench.browser),
    await watchLongTasks(page),
  ];
  const firstPictureMs = await timeToPixels(() => show(page, subject));
  const trialMs = (await timeToPixels(() => animate(page, subject, 2))) / 2;
  const { growth } = readMemory();
  const frames = Math.min(Math.max(Math.floor(LONGEST_RUN_MS / trialMs), 3), FRAMES);
  const frameMs = (await timeToPixels(() => animate(page, subject, frames))) / frames;
  const longestTaskMs = await readLongestTask();
  await page.context().close();
  return { firstPictureMs, frameMs, growth, longestTaskMs, dataMegabytes };
}

export async function raceCharts(bench) {
  for (const subject of SUBJECTS.filter(({ name }) => chosen('SUBJECTS', name))) {
    const contenders = subject.contenders.filter((name) => chosen('VIEWERS', name));
    const runs = contenders.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, contender] of contenders.entries())
        runs[index].push(await measure(bench, contender, subject));
    }
    console.log(
      `\n${subject.name}, ${runs[0][0].dataMegabytes} MB of data: median and range of ${ROUNDS}`,
    );
    console.table(
      contenders.map((contender, index) => {
        const all = (key) => runs[index].map((run) => run[key]);
        return {
          contender,
          'first picture, ms': summarize(all('firstPictureMs')),
          'frame, ms': summarize(all('frameMs')),
          'longest task, ms': median(all('longestTaskMs')) || 'under 50',
          'page and GPU growth, MB': median(all('growth')),
        };
      }),
    );
  }
}
