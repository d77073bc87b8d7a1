/** The systems whose lines are clauses, sets of clauses or DNFs. */
import { alias, codedFactory, listed, type Catalogue, type SystemFactory } from '../factory';

const resK = (k: number) =>
  codedFactory(
    `Res(${k})`,
    'Resolution on disjunctions of conjunctions of at most k literals (Davis and Robere 2.1).',
  );

const having = (name: string, of: SystemFactory, option: string) =>
  alias(name, `${of.name} with ${option}.`, of, option);

const fixed = listed(() => {
  const resolution = codedFactory('resolution', 'Resolution (Yolcu and Heule 2.3).');
  const bc = codedFactory('BC', 'Blocked clauses (Yolcu and Heule, definition 3.1).');
  const rat = codedFactory(
    'RAT',
    'Resolution asymmetric tautologies (Yolcu and Heule, definition 3.2).',
  );
  const sbc = codedFactory('SBC', 'Set-blocked clauses (Yolcu and Heule, definition 3.3).');
  const ger = codedFactory('GER', 'Generalized extended resolution (Yolcu and Heule, lemma 3.11).');
  const pr = codedFactory('PR', 'Propagation redundancy.');
  return [
    resolution,
    alias('ER', 'Extended resolution: resolution with ext.', resolution, 'ext'),
    ...[bc, rat, sbc, ger, pr],
    ...[bc, rat, sbc, ger].map((each) => having(`${each.name}-`, each, 'no-new-vars')),
    ...[bc, rat, pr].map((each) => having(`D${each.name}`, each, 'deletion')),
    codedFactory(
      'clause-gentzen',
      'The Gentzen system for sets of clauses, with thinning (Reckhow 4.2.3.1).',
    ),
    codedFactory('enumeration', "Galil's enumeration dags (Reckhow 5.6.1.4)."),
    having('RevRes', resK(1), 'reversible'),
    having('CircRes', resK(1), 'circular'),
    codedFactory(
      'blockwise',
      'The Blockwise Calculus: resolution on variables with many values (Davis and Robere 3.1).',
    ),
    codedFactory('SA', 'Sherali–Adams (Davis and Robere, definition 2.2).'),
  ];
});

export const clauseCatalogue: Catalogue = {
  names: () => fixed.names().flatMap((name) => (name === 'RevRes' ? ['Res(k)', name] : name)),
  find(name) {
    const k = /^res\(([1-9]\d{0,8})\)$/.exec(name)?.[1];
    return k ? resK(Number(k)) : fixed.find(name);
  },
};
