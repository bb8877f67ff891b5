import { expect } from '@open-wc/testing';
import { SpatialGrid } from '../../../core/math/spatial-grid.ts';
import { distanceBetween } from '../../../core/math/vector.ts';

describe('SpatialGrid', () => {
  const scattered = Float64Array.from({ length: 900 }, (_, index) => 15 * Math.sin(index * index));
  const layouts = {
    'a cloud': scattered,
    'a plane': scattered.map((value, index) => (index % 3 === 2 ? 0 : value)),
    'a cloud with a stray point': scattered.map((value, index) => (index < 3 ? 900_000 : value)),
  };

  it('is made even if a point lies at infinity', () => {
    const grid = new SpatialGrid(Float64Array.of(0, 0, 0, Infinity, 0, 0), [0, 1], 3);
    expect(grid.search(0, 1, (neighbor) => neighbor === 0)).to.equal(true);
  });

  for (const [name, positions] of Object.entries(layouts)) {
    it(`finds what a full search finds in ${name}, each point once`, () => {
      const indexed = Array.from({ length: 150 }, (_, index) => 2 * index);
      const grid = new SpatialGrid(positions, indexed, 3);
      for (const radius of [2, 3, 11]) {
        for (let point = 0; point < 300; point += 7) {
          const found = [];
          grid.search(point, radius, (neighbor) => void found.push(neighbor));
          expect(found).to.have.members(
            indexed.filter((other) => distanceBetween(positions, point, other) <= radius),
          );
        }
      }
    });
  }
});
