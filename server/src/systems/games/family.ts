import type { ProofItem } from '../../core/items';
import type { SystemFactory, Family } from '../factory';
import { GameReferee } from '../../core/rules/game';
import { GAMES } from '../../core/rules/game-kinds';

const SUMMARIES: Record<string, string> = {
  DB: 'The Prover–Adversary game for deterministic branching programs (Delkos 6.4).',
  NB: 'The Prover–Adversary game for nondeterministic branching programs (Delkos 6.4).',
  'formula-game': 'The Prover–Adversary game for formulas (Delkos 6.1).',
  'semantic-tree': 'Semantic trees: a strategy that asks only variables (Reckhow 4.2.5).',
};

const blueprintOf = (base: string): SystemFactory => ({
  name: base,
  summary: SUMMARIES[base],
  options: ['ext', 'tree'],
  implied: GAMES[base].programs === undefined ? [] : ['ext'],
  build: (name, options) => ({
    name,
    base,
    family: 'game',
    options,
    shape: 'sequent',
    values: 2,
    rules: new Map(),
    itemKinds: new Set<ProofItem['kind']>([
      'ask',
      'answer',
      'win',
      'end',
      ...(options.has('ext') ? (['ext'] as const) : []),
    ]),
    isStepwise: false,
    open: (context, claim) => new GameReferee(GAMES[base], context, claim),
  }),
});

export const gameFamily: Family = {
  names: Object.keys(GAMES),
  find: (name) => {
    const base = Object.keys(GAMES).find((known) => known.toLowerCase() === name);
    return base === undefined ? undefined : blueprintOf(base);
  },
};
