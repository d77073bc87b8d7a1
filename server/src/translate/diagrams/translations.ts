import type { Translation } from '../translation';
import { obddToOrdered } from './obdd-to-ordered';
import { obddToRObdd } from './obdd-to-r-obdd';
import { resolutionToObdd } from './resolution-to-obdd';

export const diagramTranslations: readonly Translation[] = [
  resolutionToObdd,
  obddToRObdd,
  obddToOrdered,
];
