import { codedFactory, listed } from '../factory';

const game = (name: string, summary: string, ...implied: string[]) =>
  codedFactory(name, summary, ['ext', 'tree'], implied);

export const gameCatalogue = listed(() => [
  game('DB', 'The Prover–Adversary game for deterministic branching programs (Delkos 6.4).', 'ext'),
  game(
    'NB',
    'The Prover–Adversary game for nondeterministic branching programs (Delkos 6.4).',
    'ext',
  ),
  game('formula-game', 'The Prover–Adversary game for formulas (Delkos 6.1).'),
  game('semantic-tree', 'Semantic trees: a strategy that asks only variables (Reckhow 4.2.5).'),
]);
