import type { Translation } from '../translation';

export const diagramTranslations: readonly Translation[] = [];
