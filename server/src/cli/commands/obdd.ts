import type { Register } from '../register';

export const addObdd: Register = () => {};
