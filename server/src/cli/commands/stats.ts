import type { Register } from '../register';

export const addStats: Register = () => {};
