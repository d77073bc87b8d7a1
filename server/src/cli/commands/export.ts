import type { Register } from '../register';

export const addExport: Register = () => {};
