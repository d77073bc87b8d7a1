import type { Translation } from '../translation';
import { directTranslation } from './direct';
import { sequentsToFrege } from './sequents';
import { extensionToSubstitution } from './substitution';
import { tableauToGentzen } from './tableau';

export const fregeTranslations: readonly Translation[] = [
  directTranslation,
  sequentsToFrege,
  extensionToSubstitution,
  tableauToGentzen,
];
