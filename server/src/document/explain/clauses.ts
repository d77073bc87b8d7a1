import type { Reasons } from '../../kernel/refusal';
import type { Wording } from './scene';

export const clauseWording = {} satisfies Partial<Wording<keyof Reasons>>;
