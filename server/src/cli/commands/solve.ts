import type { Register } from '../register';

export const addSolve: Register = () => {};
