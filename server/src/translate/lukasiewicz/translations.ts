import type { Translation } from '../translation';
import { fromCases } from './from-cases';
import { fromHypersequents } from './from-hypersequents';
import { fromNatural } from './from-natural';
import { fromNested } from './from-nested';

export const lukasiewiczTranslations: readonly Translation[] = [
  fromCases,
  fromNested,
  fromNatural,
  fromHypersequents,
];
