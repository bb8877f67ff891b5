// Gives each atom its type and charge, from the template whose graph its residue has. Names only break ties.
import { appendTo } from '../../analysis/addresses.js';
import { fragmentsOf } from '../../analysis/bond-graph.js';
import { atomsOf, NONE, residueName, type ModelData } from '../../model/columns.js';
import { HYDROGEN, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { isWaterName, modernAtomName, parentResidueName } from '../../model/nomenclature.js';
import { textAt } from '../../model/text-column.js';
import { LabtagsError } from '../../runtime/errors.js';
import { partnersIn } from '../system.js';
import { describeResidue } from './explain-mismatch.js';
import type { Template } from './parameter-set.js';

const MOST_NAMED_TEMPLATES = 6;

/** A residue or a template, without its virtual sites. */
interface Graph {
  /** An atom's element, and its counts of bonds within the residue and beyond it. */
  labels: string[];
  names: string[];
  neighbors: number[][];
}

export interface Assignment {
  name: string;
  template: Template;
  /** The structure's atom for each of the template's; `NONE` for a virtual site. */
  atoms: number[];
}

/** With the place in the residue of each of the template's atoms. */
type Match = Omit<Assignment, 'atoms'> & { members: number[] };

function graphOf(elements: number[], names: string[], bonds: number[][], links: number[]): Graph {
  const neighbors = partnersIn(bonds, elements.length);
  const labels = elements.map(
    (element, atom) =>
      `${element} ${neighbors[atom].length} ${links.filter((link) => link === atom).length}`,
  );
  return { labels, names, neighbors };
}

const signatureOf = ({ labels }: Graph): string => labels.toSorted().join();

/** The places of a template's real atoms, and their graph. Amber's bond between a water's hydrogens is only a device. */
function describeTemplate({ elements, names, bonds, links }: Template): {
  places: number[];
  graph: Graph;
} {
  const places = [...elements.keys()].filter((atom) => elements[atom] !== UNKNOWN_ELEMENT);
  const real = bonds.filter(
    (ends) =>
      ends.every((end) => elements[end] !== UNKNOWN_ELEMENT) &&
      ends.some((end) => elements[end] !== HYDROGEN),
  );
  const placed = (atoms: number[]): number[] => atoms.map((atom) => places.indexOf(atom));
  return {
    places,
    graph: graphOf(
      places.map((atom) => elements[atom]),
      places.map((atom) => names[atom]),
      real.map(placed),
      placed(links),
    ),
  };
}

/** The residue's atom for each of the template's; null if their graphs differ. */
function findIsomorphism(template: Graph, residue: Graph): number[] | null {
  const edges = template.neighbors.map((own) => own.map((atom) => ({ atom, bond: NONE })));
  // Ends come last. They are alike, and trying each order of them would be in vain.
  const order = fragmentsOf(edges)
    .flat()
    .sort((a, b) => Number(edges[a].length === 1) - Number(edges[b].length === 1));
  const images = template.labels.map(() => NONE);
  const endsOf = ({ neighbors, labels }: Graph, atom: number): string =>
    neighbors[atom]
      .map((other) => labels[other])
      .sort()
      .join();
  const extend = (place: number): boolean => {
    if (place === order.length) return true;
    const atom = order[place];
    const anchors = template.neighbors[atom]
      .map((other) => images[other])
      .filter((image) => image !== NONE);
    const isNamesake = (image: number): number =>
      Number(residue.names[image] === template.names[atom]);
    const candidates = (
      anchors.length > 0 ? residue.neighbors[anchors[0]] : [...residue.labels.keys()]
    )
      .filter((image) => residue.labels[image] === template.labels[atom] && !images.includes(image))
      .filter(
        (image) =>
          endsOf(residue, image) === endsOf(template, atom) &&
          anchors.every((other) => residue.neighbors[image].includes(other)),
      )
      .sort((a, b) => isNamesake(b) - isNamesake(a));
    for (const image of candidates) {
      images[atom] = image;
      if (extend(place + 1)) return true;
    }
    images[atom] = NONE;
    return false;
  };
  return extend(0) ? images : null;
}

export class TemplateMatcher {
  readonly #model: ModelData;
  readonly #bonded: number[][];
  /** The latest first. */
  readonly #bySignature = new Map<
    string,
    { name: string; template: Template; places: number[]; graph: Graph }[]
  >();
  readonly #known = new Map<string, Match>();

  constructor(model: ModelData, bonded: number[][], templates: Map<string, Template>) {
    this.#model = model;
    this.#bonded = bonded;
    for (const [name, template] of [...templates].reverse()) {
      const described = describeTemplate(template);
      appendTo(this.#bySignature, signatureOf(described.graph), { name, template, ...described });
    }
  }

  /** Null if no template has the residue's graph. */
  assign(residue: number): Assignment | null {
    const { elements, names } = this.#model.atoms;
    const atoms = [...atomsOf(this.#model, residue)].filter(
      (atom) => elements[atom] !== UNKNOWN_ELEMENT,
    );
    const places = new Map(atoms.map((atom, place) => [atom, place]));
    const ends = atoms.flatMap((atom, place) =>
      this.#bonded[atom].map((other) => [place, places.get(other) ?? NONE]),
    );
    const graph = graphOf(
      atoms.map((atom) => elements[atom]),
      atoms.map((atom) => modernAtomName(textAt(names, atom))),
      ends.filter(([, other]) => other !== NONE),
      ends.flatMap(([place, other]) => (other === NONE ? [place] : [])),
    );
    const key = JSON.stringify([residueName(this.#model, residue), graph]);
    const found = this.#known.get(key) ?? this.#match(residue, graph);
    if (!found) return null;
    this.#known.set(key, found);
    return {
      ...found,
      atoms: found.members.map((member) => (member === NONE ? NONE : atoms[member])),
    };
  }

  #match(residue: number, graph: Graph): Match | null {
    const written = residueName(this.#model, residue);
    const matches: Match[] = [];
    for (const candidate of this.#bySignature.get(signatureOf(graph)) ?? []) {
      const { name, template, places } = candidate;
      const images = findIsomorphism(candidate.graph, graph);
      if (!images) continue;
      const members = template.names.map((_, atom) => images[places.indexOf(atom)] ?? NONE);
      matches.push({ name, template, members });
    }
    if (matches.length === 0) return null;
    const isNamed = ({ name }: { name: string }): boolean =>
      name === written || parentResidueName(name) === parentResidueName(written);
    // Sugars differ in their stereochemistry alone, and ions in their charge, which no graph shows.
    const isSure = matches.length === 1 && !/^\d/.test(matches[0].name);
    const match = matches.find(isNamed) ?? (isSure || isWaterName(written) ? matches[0] : null);
    if (match) return match;
    const names = matches.slice(0, MOST_NAMED_TEMPLATES).map(({ name }) => name);
    throw new LabtagsError(
      'unsupported',
      `${describeResidue(this.#model, residue)} could be ${names.join(', ')}. Give it the name of the right one.`,
    );
  }
}
