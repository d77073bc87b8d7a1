/** The systems whose lines are clauses, sets of clauses or DNFs. */
import { alias, codedFactory, listed, type Catalogue, type SystemFactory } from '../factory';

const SUMMARIES = {
  resolution: 'Resolution (Yolcu and Heule 2.3).',
  BC: 'Blocked clauses (Yolcu and Heule, definition 3.1).',
  RAT: 'Resolution asymmetric tautologies (Yolcu and Heule, definition 3.2).',
  SBC: 'Set-blocked clauses (Yolcu and Heule, definition 3.3).',
  GER: 'Generalized extended resolution (Yolcu and Heule, lemma 3.11).',
  PR: 'Propagation redundancy.',
  'clause-gentzen': 'The Gentzen system for sets of clauses, with thinning (Reckhow 4.2.3.1).',
  enumeration: "Galil's enumeration dags (Reckhow 5.6.1.4).",
  Res: 'Resolution on disjunctions of conjunctions of at most k literals (Davis and Robere 2.1).',
  blockwise:
    'The Blockwise Calculus: resolution on variables with many values (Davis and Robere 3.1).',
  SA: 'Sherali–Adams (Davis and Robere, definition 2.2).',
};

const coded = (name: keyof typeof SUMMARIES) => codedFactory(name, SUMMARIES[name]);
const resK = (k: number) => codedFactory(`Res(${k})`, SUMMARIES.Res);
const having = (name: string, of: SystemFactory, option: string) =>
  alias(name, `${of.name} with ${option}.`, of, option);

const fixed = listed(() => {
  const [bc, rat, sbc, ger, pr] = (['BC', 'RAT', 'SBC', 'GER', 'PR'] as const).map(coded);
  return [
    coded('resolution'),
    alias('ER', 'Extended resolution: resolution with ext.', coded('resolution'), 'ext'),
    ...[bc, rat, sbc, ger, pr],
    ...[bc, rat, sbc, ger].map((each) => having(`${each.name}-`, each, 'no-new-vars')),
    ...[bc, rat, pr].map((each) => having(`D${each.name}`, each, 'deletion')),
    coded('clause-gentzen'),
    coded('enumeration'),
    having('RevRes', resK(1), 'reversible'),
    having('CircRes', resK(1), 'circular'),
    coded('blockwise'),
    coded('SA'),
  ];
});

export const clauseCatalogue: Catalogue = {
  names: () => fixed.names().flatMap((name) => (name === 'RevRes' ? ['Res(k)', name] : name)),
  find(name) {
    const k = /^res\(([1-9]\d{0,8})\)$/.exec(name)?.[1];
    return k ? resK(Number(k)) : fixed.find(name);
  },
};
