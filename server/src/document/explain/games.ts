import type { Reasons } from '../../kernel/refusal';
import type { Wording } from './scene';

export const gameWording = {} satisfies Partial<Wording<keyof Reasons>>;
