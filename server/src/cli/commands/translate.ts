import type { Register } from '../register';

export const addTranslate: Register = () => {};
