import type { ClientFeature } from './server-link';

export const activateWriting: ClientFeature = () => {};
