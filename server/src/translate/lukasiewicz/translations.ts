import type { Translation } from '../translation';

export const lukasiewiczTranslations: readonly Translation[] = [];
