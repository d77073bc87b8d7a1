import type { Translation } from '../translation';

export const fregeTranslations: readonly Translation[] = [];
