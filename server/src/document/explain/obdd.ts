import type { Reasons } from '../../kernel/refusal';
import type { Wording } from './scene';

export const obddWording = {} satisfies Partial<Wording<keyof Reasons>>;
