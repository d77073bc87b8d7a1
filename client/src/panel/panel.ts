import type { ClientFeature } from '../server-link';

export const activatePanel: ClientFeature = () => {};
