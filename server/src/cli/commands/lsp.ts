import type { Register } from '../register';

export const addLsp: Register = () => {};
