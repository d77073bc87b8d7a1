import type { FeatureGroup } from './context';

export const translating: FeatureGroup = () => ({});
