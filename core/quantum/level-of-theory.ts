// A method and its basis as a caller names them: apart, or together as in `pbe/sto-3g`.
import { METHOD_NAMES } from '../forcefield/method-names.js';
import type { Method } from '../forcefield/methods.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import { BASIS_NAMES, isAbInitio, USUAL_BASIS, type BasisName } from './models.js';

export interface Level<Own extends Method = Method> {
  method: Own;
  /** Only Hartree-Fock and DFT have one. */
  basis?: BasisName;
}

export function readLevel<Own extends Method>(
  given: { method?: unknown; basis?: unknown },
  methods: readonly Own[],
  what: string,
): Level<Own> {
  const [name, ...rest] = String(given.method).split('/');
  const method = oneOf(name, methods, what);
  const named = [...rest, given.basis ?? []]
    .flat()
    .map((basis) => oneOf(basis, BASIS_NAMES, 'basis'));
  const [basis = USUAL_BASIS, other] = [
    ...new Set([...(method === 'hf-3c' ? ['minix' as const] : []), ...named]),
  ] as (BasisName | undefined)[];
  if (!isAbInitio(method)) {
    if (named.length === 0) return { method };
    throw new LabtagsError(
      'invalid-argument',
      `The method ${method} takes no basis. Only hf, svwn and pbe do.`,
    );
  }
  if (!other) return { method, basis };
  throw new LabtagsError(
    'invalid-argument',
    `The basis of this ${method} is ${basis}, and cannot also be ${other}.`,
  );
}

const hasOwnBasis = ({ method, basis }: Level): boolean =>
  basis === undefined || method === 'hf-3c';

/** As `readLevel` takes it. */
export const keyOfLevel = (level: Level): string =>
  hasOwnBasis(level) ? level.method : `${level.method}/${level.basis}`;

/** As the literature writes it. */
export const nameLevel = (level: Level): string =>
  METHOD_NAMES[level.method] + (hasOwnBasis(level) ? '' : `/${level.basis?.toUpperCase()}`);
