import type { Translation } from '../translation';
import { blockwiseToResolution } from './blockwise-to-resolution';
import { erToBc } from './er-to-bc';
import { fregeToEr } from './frege-to-er';
import { lkToEr } from './lk-to-er';
import { ratToBc } from './rat-to-bc';

export const clauseTranslations: readonly Translation[] = [
  erToBc,
  ratToBc,
  blockwiseToResolution,
  lkToEr,
  fregeToEr,
];
