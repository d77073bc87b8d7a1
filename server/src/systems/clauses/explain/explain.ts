/** Wording for the refusals of the clause systems. */
import type { ErrorDetails } from '../../../core/errors';
import type { Wording } from '../../explain/context';
import { clauseSetWording } from './clause-sets';
import { redundancyWording } from './redundancy';
import { resolutionWording } from './resolution';
import { resourceWording } from './resources';
import { sumWording } from './sherali-adams';

export const clauseWording = {
  ...resolutionWording,
  ...redundancyWording,
  ...clauseSetWording,
  ...resourceWording,
  ...sumWording,
} satisfies Partial<Wording<keyof ErrorDetails>>;
