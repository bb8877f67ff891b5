// GROMACS's coordinate file, in nanometres.
import { vectorAt } from '../math/vector.js';
import { checkAtomCount } from '../model/atom-limit.js';
import { isStandardResidueName, isWaterName } from '../model/nomenclature.js';
import { emptyStructureFile, type StructureFile } from '../model/structure-file.js';
import { cellOfEdges, type PlacedCell } from '../model/unit-cell.js';
import { AtomSite, isCoordinate } from './atom-site.js';
import { ANGSTROM_PER_NM, BOX_ORDER } from './gromacs-conventions.js';
import { Lines } from './lines.js';
import { ModelCollector } from './model-collector.js';
import { parseNumber } from './numbers.js';
import type { ReadContext } from './strictness.js';

const NAMES_WIDTH = 20;
const ATOMS_PER_CHECKPOINT = 4096;
const ATOM_LINE = 'an atom in fixed columns';

/** Any number of decimals may be used, which the distance between two points shows. */
function measureColumns(lines: Lines): { indent: number; width: number } {
  const first = lines.line.indexOf('.', NAMES_WIDTH);
  const width = lines.line.indexOf('.', first + 1) - first;
  if (first < NAMES_WIDTH + 4 || width < 6) throw lines.unexpected(ATOM_LINE);
  return { indent: first - NAMES_WIDTH - 4, width };
}

function readBox(lines: Lines): PlacedCell {
  const numbers =
    lines
      .expect('its box')
      .match(/-?\d*\.\d{5}(?=-?\d+\.)|\S+/g)
      ?.map(Number) ?? [];
  if (![3, 9].includes(numbers.length) || !numbers.every(Number.isFinite))
    throw lines.unexpected('the box: three or nine numbers');
  const edges = new Array<number>(9).fill(0);
  for (const [index, value] of numbers.entries()) edges[BOX_ORDER[index]] = ANGSTROM_PER_NM * value;
  return cellOfEdges([vectorAt(edges, 0), vectorAt(edges, 3), vectorAt(edges, 6)]);
}

async function readFrame(
  lines: Lines,
  models: ModelCollector,
  context: ReadContext,
  warnings: string[],
): Promise<void> {
  // A blank title is lost when text is trimmed.
  const hasTitle = !/^\s*\d+\s*$/.test(lines.next()) || !lines.peek().includes('.');
  const title = hasTitle ? lines.line.trim() : '';
  const count = Number(hasTitle ? lines.expect('its count of atoms') : lines.line);
  if (!Number.isInteger(count) || count < 1) throw lines.unexpected('the count of atoms');
  checkAtomCount(count);

  const site = Object.assign(new AtomSite(), { occupancy: 1 });
  let velocities: Float64Array | undefined;
  let [indent, width] = [0, 0];
  for (let atom = 0; atom < count; atom++) {
    if (atom % ATOMS_PER_CHECKPOINT === 0) await context.checkpoint(lines.fraction);
    lines.expect(`atom ${atom + 1} of ${count}`);
    if (atom === 0) ({ indent, width } = measureColumns(lines));
    const line = lines.line.slice(indent);
    const field = (place: number): number => {
      const start = NAMES_WIDTH + place * width;
      return start + width > line.length
        ? NaN
        : ANGSTROM_PER_NM * parseNumber(line, start, start + width);
    };
    [site.x, site.y, site.z] = [field(0), field(1), field(2)];
    site.residueNumber = parseNumber(line, 0, 5);
    if (![site.x, site.y, site.z].every(isCoordinate) || !Number.isInteger(site.residueNumber))
      throw lines.unexpected(ATOM_LINE);
    const residueName = line.slice(5, 10).trim();
    if (residueName !== site.residueName)
      site.hetero = !isStandardResidueName(residueName) || isWaterName(residueName);
    site.residueName = residueName;
    site.name = line.slice(10, 15).trim();
    site.serial = parseNumber(line, 15, 20) || atom + 1;
    models.builder.add(site);
    if (atom === 0 && !Number.isNaN(field(5))) velocities = new Float64Array(3 * count);
    if (!velocities) continue;
    const velocity = [field(3), field(4), field(5)];
    if (velocity.every(isCoordinate)) {
      velocities.set(velocity, 3 * atom);
      continue;
    }
    // As when a ligand is pasted into the last frame of a run.
    warnings.push(lines.remark('this atom has no velocity, so those of the others were left out.'));
    velocities = undefined;
  }
  const { cell, cellFrame } = readBox(lines);
  models.endModel(cell, { title, cellFrame }, { velocities });
}

export async function read(text: string, context: ReadContext): Promise<StructureFile> {
  const file = emptyStructureFile();
  const models = new ModelCollector(file, { statesElements: false });
  const lines = new Lines(text);
  try {
    lines.skipBlanks();
    while (lines.hasMore) await readFrame(lines, models, context, file.warnings);
  } catch (thrown) {
    if (file.models.length === 0) throw thrown;
    context.recover(thrown);
  }
  return { ...file, cell: file.models[0].cell };
}
