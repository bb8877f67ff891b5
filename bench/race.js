import { join } from 'node:path';
import { convertWithGemmi, RESULTS, show, summarize } from './harness.js';

const VIEWERS = (process.env.VIEWERS ?? 'labtags,ngl,3dmol,molstar,empty').split(',');
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const TURN_DEGREES = 3;

/** Both figures end with a screenshot, so that work still queued on the GPU counts. */
async function timeViewer(bench, viewer, subject) {
  const page = await bench.openPage(viewer);
  const timeToPixels = async (action, suffix) => {
    const start = performance.now();
    await action();
    await page.screenshot({ path: join(RESULTS, `${subject.name}-${viewer}-${suffix}.png`) });
    return performance.now() - start;
  };
  const turn = (frames) =>
    page.evaluate(
      async ([count, degrees]) => {
        for (let frame = 0; frame < count; frame++) {
          window.turn(degrees);
          await new Promise(requestAnimationFrame);
        }
      },
      [frames, TURN_DEGREES],
    );

  const firstPictureMs = await timeToPixels(() => show(page, subject), 'first');
  // Some viewers go on refining a still picture, which must not be charged to their turning.
  await timeToPixels(() => turn(2), 'turned');
  const frameMs = (await timeToPixels(() => turn(subject.frames), 'turned')) / subject.frames;
  await page.context().close();
  return { firstPictureMs, frameMs };
}

export async function race(bench) {
  // Everyone gets the same PDB file: NGL cannot read 1ffk as mmCIF.
  const subjects = [
    {
      name: '4hhb',
      url: convertWithGemmi('pdb/4hhb.pdb.gz', '4hhb.pdb'),
      representation: 'cartoon',
      frames: 30,
    },
    {
      name: '1ffk',
      url: convertWithGemmi('mmcif/1ffk.cif.gz', '1ffk.pdb'),
      representation: 'spacefill',
      frames: 10,
    },
  ];
  for (const subject of subjects) {
    const runs = Object.fromEntries(VIEWERS.map((viewer) => [viewer, []]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const viewer of VIEWERS) runs[viewer].push(await timeViewer(bench, viewer, subject));
    }
    console.log(
      `\n${subject.name} as ${subject.representation}: median and range of ${ROUNDS}, in ms`,
    );
    console.table(
      VIEWERS.map((viewer) => ({
        viewer,
        'first picture': summarize(runs[viewer].map((run) => run.firstPictureMs)),
        'turning frame': summarize(runs[viewer].map((run) => run.frameMs)),
      })),
    );
  }
}
