// Regression trees (Breiman, Friedman, Olshen and Stone, Classification and Regression Trees, 1984).

/** A leaf is its value. A row goes left if its feature is at most the threshold. */
export type Tree = number | [feature: number, threshold: number, left: Tree, right: Tree];

export interface Growth {
  /** A column for each feature. */
  columns: Float64Array[];
  targets: Float64Array;
  maxDepth: number;
  minLeafSize: number;
  /** The order in which a split tries the features. It stops after `featuresPerSplit` that vary. */
  orderOfFeatures(): number[];
  featuresPerSplit: number;
  leafValue(rows: number[]): number;
  /** Each split adds the squared error that it removes. */
  gains: Float64Array;
}

interface Split {
  feature: number;
  threshold: number;
  gain: number;
}

function findSplit(growth: Growth, rows: number[]): Split | null {
  const { columns, targets, minLeafSize } = growth;
  const mean = rows.reduce((total, row) => total + targets[row], 0) / rows.length;
  let [best, tried]: [Split | null, number] = [null, 0];
  for (const feature of growth.orderOfFeatures()) {
    const column = columns[feature];
    if (rows.every((row) => column[row] === column[rows[0]])) continue;
    const sorted = [...rows].sort((a, b) => column[a] - column[b]);
    let leftSum = 0;
    for (let count = 1; count <= rows.length - minLeafSize; count++) {
      leftSum += targets[sorted[count - 1]] - mean;
      const [below, above] = [column[sorted[count - 1]], column[sorted[count]]];
      if (count < minLeafSize || below === above) continue;
      const gain = (leftSum ** 2 * rows.length) / (count * (rows.length - count));
      if (best && gain <= best.gain) continue;
      const middle = (below + above) / 2;
      best = { feature, threshold: middle < above ? middle : below, gain };
    }
    if (++tried === growth.featuresPerSplit) break;
  }
  return best;
}

export function growTree(growth: Growth, rows: number[], depth = 0): Tree {
  const { columns, targets } = growth;
  const isPure = rows.every((row) => targets[row] === targets[rows[0]]);
  const split = depth < growth.maxDepth && !isPure ? findSplit(growth, rows) : null;
  if (!split) return growth.leafValue(rows);
  const { feature, threshold, gain } = split;
  growth.gains[feature] += gain;
  const [left, right] = [true, false].map((isLeft) =>
    growTree(
      growth,
      rows.filter((row) => columns[feature][row] <= threshold === isLeft),
      depth + 1,
    ),
  );
  return [feature, threshold, left, right];
}

export function walkTree(tree: Tree, featureAt: (feature: number) => number): number {
  let node = tree;
  while (typeof node !== 'number') node = featureAt(node[0]) <= node[1] ? node[2] : node[3];
  return node;
}
