import { expect } from '@open-wc/testing';
import { cutGrid } from '../../../core/analysis/cut-grid.ts';
import { readVolume, Volume } from '../../../core/index.ts';
import { applyTransform } from '../../../core/math/transform.ts';
import { indicesOfVoxel } from '../../../core/model/grid.ts';

const cut = (volume, around) => cutGrid({ volume, around }, () => Promise.resolve());
const near = (point, radius) => ({ points: Float64Array.from(point), radius, isCarved: true });
const voxelsOf = ({ dims, frame, values }) =>
  Array.from(values, (value, voxel) => ({
    value,
    point: applyTransform(frame, indicesOfVoxel(dims, voxel)),
  }));

const HEXAGONAL = `data_sf
_cell.length_a 12
_cell.length_b 12
_cell.length_c 18
_cell.angle_alpha 90
_cell.angle_beta 90
_cell.angle_gamma 120
_symmetry.space_group_name_H-M 'P 61'
loop_
_refln.index_h
_refln.index_k
_refln.index_l
_refln.pdbx_FWT
_refln.pdbx_PHWT
1 0 1 900 40
2 1 2 700 130
1 1 4 500 250
`;

describe('cutting a map to some atoms', () => {
  const FAR = [-40, 71, -33];

  it('follows them across cell edges, and keeps just a sphere of a leaning grid', async () => {
    const map = await readVolume(HEXAGONAL);
    const { grid, warnings } = await cut(map.data, near(FAR, 3));
    expect(warnings).to.deep.equal([]);
    const diagonal = Math.hypot(...map.spacing.flat());
    for (const { value, point } of voxelsOf(grid)) {
      const distance = Math.hypot(...point.map((part, axis) => part - FAR[axis]));
      if (distance < 3) expect(value).to.be.closeTo(map.sample(...point), 1e-4);
      if (distance > 3 + diagonal) expect(value).to.be.NaN;
    }
  });

  it('makes the rest of the cell from one asymmetric unit, and says if that is not whole', async () => {
    const map = await readVolume(HEXAGONAL);
    const [sizeX, sizeY, sizeZ] = map.dims;
    const planes = (count) => ({
      ...map.data,
      reflectionCount: undefined,
      dims: [sizeX, sizeY, count],
      values: map.values.slice(sizeX * sizeY * 2, sizeX * sizeY * (2 + count)),
      frame: { ...map.data.frame, translation: [0, 0, (2 * 18) / sizeZ] },
    });
    const { grid, warnings } = await cut(planes(sizeZ / 6), near(FAR, 9));
    const known = voxelsOf(grid).filter(({ value }) => !Number.isNaN(value));
    expect([warnings, known.length > 3000]).to.deep.equal([[], true]);
    expect(
      Math.max(...known.map(({ value, point }) => Math.abs(value - map.sample(...point)))),
    ).to.be.below(1e-4);
    expect((await cut(planes(sizeZ / 12), near(FAR, 9))).warnings[0]).to.match(/lacks (4|5)\d%/);
  });

  it('says so where a volume that does not repeat has nothing', async () => {
    const { data } = Volume.from({ values: new Array(8).fill(1), dims: [2, 2, 2] });
    expect(await cut(data, near(FAR, 3))).to.deep.equal({
      grid: null,
      warnings: ['The volume does not reach those atoms.'],
    });
  });

  it('averages down what a GPU cannot hold, without shifting it', async () => {
    const values = Array.from({ length: 4 * 4200 }, (_, voxel) => 0.5 * (voxel % 4200));
    const { grid, warnings } = await cut(
      Volume.from({ values, dims: [4200, 2, 2], spacing: 0.5 }).data,
      null,
    );
    expect(warnings[0]).to.match(/averaged down to 1400 by 1 by 1/);
    expect(voxelsOf(grid).every(({ value, point }) => value === point[0])).to.equal(true);
  });
});
