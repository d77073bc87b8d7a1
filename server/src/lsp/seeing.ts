import type { FeatureGroup } from './context';

export const seeing: FeatureGroup = () => ({});
