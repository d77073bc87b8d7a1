import type { Register } from '../register';

export const addExpand: Register = () => {};
