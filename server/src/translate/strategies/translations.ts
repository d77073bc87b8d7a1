import type { Translation } from '../translation';
import { toStrategy } from './to-strategy';

export const strategyTranslations: readonly Translation[] = [toStrategy];
