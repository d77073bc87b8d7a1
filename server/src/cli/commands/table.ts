import type { Register } from '../register';

export const addTable: Register = () => {};
