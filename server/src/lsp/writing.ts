import type { FeatureGroup } from './context';

export const writing: FeatureGroup = () => ({});
