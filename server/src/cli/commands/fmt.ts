import type { Register } from '../register';

export const addFmt: Register = () => {};
