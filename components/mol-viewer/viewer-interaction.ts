import { applyTransform } from '../../core/math/transform.js';
import { add, subtract, type Vector } from '../../core/math/vector.js';
import { hasTrace } from '../../core/model/columns.js';
import { textAt } from '../../core/model/text-column.js';
import { oneOf } from '../../core/runtime/errors.js';
import { translate } from '../../core/runtime/strings.js';
import type { Lens } from '../../core/scene/camera.js';
import type { Caption } from '../../core/scene/captions.js';
import type { Hit } from '../../core/scene/pick.js';
import { ViewerScene } from '../../core/scene/viewer-scene.js';
import { isUnset } from '../shared/attribute-values.js';
import { interactionEvent } from '../shared/events.js';
import type { AtomDetail } from '../shared/molecule/events.js';
import { SceneInteraction, type InteractionHost } from '../shared/molecule/scene-interaction.js';
import type { NamedOverlay } from './compose-scene.js';
import type { Composition } from './content.js';
import type { Display } from './display.js';
import type { AtomReference, Measurement } from './events.js';
import { captionAtoms, captionLabels } from './labels.js';
import {
  describeMeasurement,
  MEASUREMENT_KINDS,
  measurePoints,
  readMeasurements,
  toReference,
} from './measurements.js';
import type { MolViewer } from './mol-viewer.js';
import type { Choices } from './reader-choices.js';

const POCKET_PADDING_ANGSTROM = 1.5;
const FLAT_WARNING = 'A flat drawing has no true lengths or angles, so nothing is measured.';

/** Adds copies, overlays, labels, measuring and pockets to what a reader can do. */
export class ViewerInteraction extends SceneInteraction {
  declare readonly scene: ViewerScene;
  composition: Composition;
  measurements: Measurement[] = [];
  warnings: string[] = [];

  readonly #tag: MolViewer;
  readonly #choose: (choices: Choices) => void;
  /** The atoms picked so far for the next measurement. */
  #picked: Hit[] = [];
  #finished: Caption[] = [];
  /** The copy of a ligand that was clicked last. */
  #pocketCopy = 0;

  constructor(
    host: InteractionHost,
    tag: MolViewer,
    composition: Composition,
    lens: Lens,
    choose: (choices: Choices) => void,
  ) {
    super(host, composition.display.structure, new ViewerScene(composition.geometry));
    this.composition = composition;
    this.scene.lens = lens;
    this.#tag = tag;
    this.#choose = choose;
    this.#annotate();
    this.#focusPocket();
  }

  get display(): Display {
    return this.composition.display;
  }

  get overlays(): NamedOverlay[] {
    return this.composition.overlays;
  }

  override get description(): string[] {
    const [atoms, keys] = super.description;
    const volumes = (this.composition.fields?.shown() ?? [])
      .slice(0, 1)
      .map(
        ({ volume }) =>
          `${volume.title || translate('Volume')}: ${translate('{size} voxels', { size: volume.dims.join(' × ') })}`,
      );
    return [
      this.structure.atomCount > 0 ? atoms : '',
      ...volumes,
      keys,
      this.display.frame.count > 1 ? translate('Space plays and pauses') : '',
    ];
  }

  /** Keeps the view where that makes sense. A mere change of frame is drawn as motion. */
  async changeTo(next: Composition, lens: Lens, signal: AbortSignal): Promise<void> {
    const { scene, composition: last } = this;
    const isRearranged = next.whole !== last.whole || next.arrangementKey !== last.arrangementKey;
    const isMotion =
      !isRearranged && next.looksKey === last.looksKey && lens.hasOutline === scene.lens.hasOutline;
    if (isMotion && next.geometry !== last.geometry) (await scene.prepare(next.geometry, signal))();
    this.composition = next;
    Object.assign(scene, { geometry: next.geometry, lens });
    if (isMotion) this.#tag.surface.viewChanged();
    else this.#tag.surface.contentChanged();

    const [from, to] = [last.display, next.display];
    if (from !== to) this.hover(null);
    if (isRearranged || (last.pocket && !next.pocket)) this.zoomTo(undefined);
    else if (from.anchor && to.anchor)
      scene.view = {
        ...scene.view,
        center: add(scene.view.center, subtract(to.anchor, from.anchor)),
      };
    this.#annotate();
    if (next.pocket !== last.pocket) this.#focusPocket();
    if (to.frame.index !== from.frame.index)
      this.#tag.dispatchEvent(interactionEvent('frame', { ...to.frame }));
  }

  /** Works out the labels and measurements of what is now shown. */
  #annotate(): void {
    const tag = this.#tag;
    const {
      display,
      overlays,
      chemistry,
      geometry: { pocketAtoms },
    } = this.composition;
    this.structures = [
      display.structure,
      ...overlays.map(({ structure }) => structure),
      ...display.otherModels,
    ];
    this.measurements = this.#finished = [];
    this.scene.captions = [];
    this.warnings = [...(chemistry?.warnings ?? [])];
    this.#picked = this.#picked
      .filter((hit) => hit.atom < (this.structures.at(hit.subject)?.atomCount ?? 0))
      .slice(0, this.#atomsToPick - 1);
    if (!tag.pocket) this.#pocketCopy = 0;

    this.measurements = readMeasurements(tag.measurements, this.structures).flatMap(
      (hits) => this.#measure(hits) ?? [],
    );
    this.#finished = [
      ...this.measurements.map((measurement) => ({
        text: describeMeasurement(measurement),
        points: measurement.atoms.map(({ position }) => position),
        isMeasurement: true,
      })),
      ...captionLabels(tag.labels, this, this.warnings),
      ...(chemistry?.labels ?? []).flatMap(({ text, atoms }) =>
        captionAtoms(this, Uint32Array.from(atoms), text),
      ),
      ...(pocketAtoms && isUnset(tag.labels)
        ? captionAtoms(this, this.#traceAtomsAmong(pocketAtoms), undefined, this.#pocketCopy)
        : []),
    ];
    this.#showCaptions();
  }

  #focusPocket(): void {
    const { pocketAtoms } = this.composition.geometry;
    const place = { subject: 0, copy: this.#pocketCopy };
    if (pocketAtoms?.some((atom) => this.positionOf({ ...place, atom })))
      this.focus(pocketAtoms, place, POCKET_PADDING_ANGSTROM);
  }

  override positionOf(hit: Hit): Vector | null {
    const { rules, structure } = this.display;
    const position = super.positionOf(hit);
    if (!rules || !position || hit.subject > 0) return hit.copy === 0 ? position : null;
    const { atoms, residues } = structure.firstModel;
    const subchain = textAt(residues.subchainIds, atoms.residues[hit.atom]);
    let { copy } = hit;
    for (const { subchainIds, transforms } of rules) {
      if (subchainIds && !subchainIds.includes(subchain)) continue;
      if (copy in transforms) return applyTransform(transforms[copy], position);
      copy -= transforms.length;
    }
    return null;
  }

  override handleKey(event: KeyboardEvent): void {
    super.handleKey(event);
    if (event.key === ' ' && this.display.frame.count > 1) {
      event.preventDefault();
      if (this.#tag.playing) this.#tag.pause();
      else this.#tag.start();
    } else if (event.key === 'Escape') {
      this.actOn(null);
    }
  }

  protected override detailOf(hit: Hit): AtomDetail {
    const detail = super.detailOf(hit);
    const owner =
      hit.subject === 0
        ? []
        : [
            this.overlays.at(hit.subject - 1)?.name ??
              translate('model {number}', { number: hit.subject - this.overlays.length + 1 }),
          ];
    return {
      ...detail,
      label: [
        detail.label,
        ...(hit.copy > 0 ? [translate('copy {number}', { number: hit.copy + 1 })] : []),
        ...owner,
      ].join(' · '),
    };
  }

  protected override actOn(hit: Hit | null): void {
    if (this.#atomsToPick > 1) {
      this.#addToMeasurement(hit);
    } else if (!hit) {
      if (this.#tag.pocket) this.#choose({ pocket: null });
    } else if (hit.subject === 0 && this.structure.atom(hit.atom).residue.kind === 'ligand') {
      if (!hasTrace(this.structure.firstModel)) return;
      this.#pocketCopy = hit.copy;
      this.#choose({
        pocket: `byres index ${this.structure.atom(hit.atom).residue.atomIndices[0]}`,
      });
    }
  }

  /** 1 if clicks do not measure. */
  get #atomsToPick(): number {
    const { measure } = this.#tag;
    return isUnset(measure)
      ? 1
      : 2 + MEASUREMENT_KINDS.indexOf(oneOf(measure, MEASUREMENT_KINDS, 'kind of measurement'));
  }

  #traceAtomsAmong(atoms: Uint32Array): Uint32Array {
    const { atoms: columns, polymer } = this.structure.firstModel;
    return atoms.filter((atom) => polymer.traceAtoms[columns.residues[atom]] === atom);
  }

  #measure(hits: Hit[]): Measurement | null {
    const isFlat = hits.some((hit) => this.structureOf(hit).isFlat);
    if (isFlat || hits.some((hit) => !this.positionOf(hit))) {
      this.warnings.push(
        isFlat ? FLAT_WARNING : 'A measurement names a copy that is not shown, so it is left out.',
      );
      return null;
    }
    const atoms = hits.map((hit) => this.detailOf(hit));
    return {
      kind: MEASUREMENT_KINDS[hits.length - 2],
      atoms,
      value: measurePoints(atoms.map(({ position }) => position)),
    };
  }

  #addToMeasurement(hit: Hit | null): void {
    const tag = this.#tag;
    if (hit && this.structureOf(hit).isFlat) {
      tag.showMessage(translate(FLAT_WARNING));
      return;
    }
    const isRepeat = this.#picked.some((other) => JSON.stringify(other) === JSON.stringify(hit));
    if (!isRepeat) this.#picked = hit ? [...this.#picked, hit] : [];
    const hits = this.#picked.length === this.#atomsToPick ? this.#picked.splice(0) : null;
    this.#showCaptions();
    tag.surface.viewChanged();
    const measurement = hits && this.#measure(hits);
    if (!measurement) return;
    const earlier: readonly (readonly AtomReference[])[] = Array.isArray(tag.measurements)
      ? tag.measurements
      : [];
    this.#choose({ measurements: [...earlier, hits.map(toReference)] });
    tag.announce(describeMeasurement(measurement));
    tag.dispatchEvent(interactionEvent('measure', measurement));
  }

  #showCaptions(): void {
    const points = this.#picked
      .map((hit) => this.positionOf(hit))
      .filter((point) => point !== null);
    this.scene.captions = [
      ...this.#finished,
      ...(points.length > 0 ? [{ text: '', points, isMeasurement: true }] : []),
    ];
  }
}
