import type { XUnit } from '../../core/model/spectrum-units.js';
import type { Spectrum } from '../../core/model/spectrum.js';
import type { PreparedSpectra } from '../../core/spectroscopy/prepare-spectra.js';
import type { Toolbar } from '../shared/toolbar.js';
import type { SpectrumPlot } from './spectrum-plot.js';

const MOST_LISTED_BLOCKS = 500;
const UNITS: Partial<Record<string, Partial<Record<XUnit, string>>>> = {
  ir: { 'cm-1': 'cm⁻¹', um: 'µm', nm: 'nm', eV: 'eV' },
  uvvis: { nm: 'nm', eV: 'eV', 'cm-1': 'cm⁻¹' },
  nmr: { ppm: 'ppm', Hz: 'Hz' },
};

type Save = Toolbar['save'];

const SAVES: Record<string, Parameters<Save>> = {
  SVG: [{ type: 'image/svg+xml' }, 'svg'],
  Data: [{ type: 'text/csv' }, 'csv'],
  Peaks: [{ type: 'text/csv', table: 'peaks' }, 'peaks.csv'],
  Integrals: [{ type: 'text/csv', table: 'integrals' }, 'integrals.csv'],
  'JCAMP-DX': [{ type: 'chemical/x-jcamp-dx' }, 'jdx'],
};

interface ToolState {
  all: Spectrum[];
  blocks: number[];
  shown: Spectrum[];
  prepared: PreparedSpectra | null;
}

export function renderTools(
  tag: SpectrumPlot,
  { all, blocks: chosen, shown, prepared }: ToolState,
  { menu, save }: Toolbar,
): unknown[] {
  const { xAxis, yAxis, kind = '' } = prepared ?? {};
  const first = shown.at(0);
  const titles = all
    .slice(0, MOST_LISTED_BLOCKS)
    .map(({ title }, index) => [String(index), `${index + 1}. ${title}`] as const);
  const blocks = { ...Object.fromEntries(titles), auto: 'Auto' };
  const units =
    xAxis?.unit && (first?.ppm !== undefined) === (kind === 'nmr') ? UNITS[kind] : undefined;
  const yUnit = yAxis?.full ? 'transmittance' : 'absorbance';
  const saves = ['Save', ...Object.keys(SAVES).slice(0, prepared ? undefined : 2)];
  const tools = [
    all.length > 1 &&
      menu(
        'Block',
        blocks,
        chosen.length > 1 ? 'auto' : String(chosen[0]),
        (block) => (tag.block = block),
      ),
    units && menu('Unit of x', units, xAxis?.unit ?? '', (unit) => (tag.xUnit = unit)),
    (yAxis?.full ?? yAxis?.isAbsorbance) &&
      menu(
        'Unit of y',
        { transmittance: 'T', absorbance: 'A' },
        yUnit,
        (unit) => (tag.yUnit = unit),
      ),
    prepared &&
      menu(
        'A drag',
        { pan: 'Pan', zoom: 'Zoom', integrate: 'Integrate' },
        tag.dragMode,
        (mode) => (tag.dragMode = mode),
      ),
    menu('Save', Object.fromEntries(saves.map((name) => [name, name])), 'Save', (name, select) => {
      select.value = 'Save';
      if (name in SAVES) save(...SAVES[name]);
    }),
  ];
  return tools.filter(Boolean);
}
