/** Wording for the refusals of the clause systems. */
import type { Reasons } from '../../kernel/refusal';
import { redundancyWording } from './clauses-redundancy';
import { resolutionWording } from './clauses-resolution';
import { resourceWording } from './clauses-resources';
import { clauseSetWording } from './clauses-sets';
import { sumWording } from './clauses-sums';
import type { Wording } from './scene';

export const clauseWording = {
  ...resolutionWording,
  ...redundancyWording,
  ...clauseSetWording,
  ...resourceWording,
  ...sumWording,
} satisfies Partial<Wording<keyof Reasons>>;
