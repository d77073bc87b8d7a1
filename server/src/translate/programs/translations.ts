import type { Translation } from '../translation';
import { betweenGrammars, fromPositive } from './grammars';
import { toNormalForm } from './normal-form';
import { throughThresholds } from './pseudo-negation';

export const programTranslations: readonly Translation[] = [
  betweenGrammars,
  fromPositive,
  toNormalForm,
  throughThresholds,
];
