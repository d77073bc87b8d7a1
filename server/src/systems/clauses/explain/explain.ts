/** Wording for the refusals of the clause systems. */
import type { ErrorDetails } from '../../../core/errors';
import { redundancyWording } from './redundancy';
import { resolutionWording } from './resolution';
import { resourceWording } from './resources';
import { clauseSetWording } from './clause-sets';
import { sumWording } from './sherali-adams';
import type { Wording } from '../../explain/context';

export const clauseWording = {
  ...resolutionWording,
  ...redundancyWording,
  ...clauseSetWording,
  ...resourceWording,
  ...sumWording,
} satisfies Partial<Wording<keyof ErrorDetails>>;
