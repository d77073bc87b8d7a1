import type { Translation } from '../translation';

export const programTranslations: readonly Translation[] = [];
