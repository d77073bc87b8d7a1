import type { Translation } from '../translation';

export const clausalTranslations: readonly Translation[] = [];
