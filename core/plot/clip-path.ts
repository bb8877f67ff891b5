import { contains, type Box } from './drawing.js';

/**
 * The parts of a path that lie in a box (Liang and Barsky 1984). Deep in a zoom a neighbouring
 * sample is billions of pixels away, which no painter's single precision could aim at.
 */
export function clipPath(path: number[], box: Box): number[][] {
  const parts: number[][] = [];
  let part: number[] | undefined;
  for (let at = 0; at + 3 < path.length; at += 2) {
    if (part && contains(box, { x: path[at + 2], y: path[at + 3] })) {
      part.push(path[at + 2], path[at + 3]);
      continue;
    }
    const [x, y] = [path[at], path[at + 1]];
    const [dx, dy] = [path[at + 2] - x, path[at + 3] - y];
    let [enter, leave] = [0, 1];
    const limit = (start: number, step: number, least: number, most: number): void => {
      if (step === 0) {
        if (start < least || start > most) leave = -1;
        return;
      }
      const [toLeast, toMost] = [(least - start) / step, (most - start) / step];
      enter = Math.max(enter, Math.min(toLeast, toMost));
      leave = Math.min(leave, Math.max(toLeast, toMost));
    };
    limit(x, dx, box.left, box.right);
    limit(y, dy, box.top, box.bottom);
    if (enter <= leave) {
      if (!part) parts.push((part = [x + enter * dx, y + enter * dy]));
      part.push(x + leave * dx, y + leave * dy);
    }
    if (!(enter <= leave && leave === 1)) part = undefined;
  }
  return parts;
}
