import type { Translation } from '../translation';

export const strategyTranslations: readonly Translation[] = [];
