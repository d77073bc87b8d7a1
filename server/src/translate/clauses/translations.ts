import type { Translation } from '../translation';
import { blockwiseToResolution } from './blockwise-to-resolution';
import { erToBc } from './er-to-bc';
import { fregeToEr, lkToEr } from './limited-extension';
import { ratToBc } from './rat-to-bc';

export const clauseTranslations: readonly Translation[] = [
  erToBc,
  ratToBc,
  blockwiseToResolution,
  lkToEr,
  fregeToEr,
];
