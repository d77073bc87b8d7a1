import type { ClientFeature } from './server-link';

export const activateTranslate: ClientFeature = () => {};
