/** The rules of each clause system, as `ramus systems` and hover describe them. */
import { tableOf, type ClauseRule, type Rules } from '../../core/rules/clause-rules';

const weaken: ClauseRule = {
  name: 'weaken',
  premises: 1,
  summary: '`weaken A`: the line holds all that A holds, and perhaps more.',
};

const ext = (options: ReadonlySet<string>): ClauseRule | false =>
  options.has('ext') && {
    name: 'ext',
    premises: 0,
    summary: 'A prime implicate of the extension axiom `x <-> l1 * l2`.',
  };

const withWitness = { premises: 0, takesArguments: true, readsHistory: true };

const REDUNDANCY = {
  bc: '`bc [on l]`: every resolvent of the line on its literal l with a live clause is a tautology.',
  rat: '`rat [on l]`: every resolvent of the line on its literal l with a live clause follows by unit propagation.',
  sbc: '`sbc on l1, …`: making these literals of the line true, and its others false, satisfies every live clause that holds the complement of one of them.',
  pr: '`pr on l1, …`: this witness satisfies the line, and with the line false, unit propagation implies every live clause as the witness leaves it.',
};

export type RedundancyRule = keyof typeof REDUNDANCY;

export const resolutionRules = (
  options: ReadonlySet<string>,
  redundancy: readonly RedundancyRule[],
): Rules =>
  tableOf([
    {
      name: 'res',
      summary:
        '`res A, B, …` resolves from left to right. Each link has exactly one pair of complementary literals.',
    },
    weaken,
    !['tree', 'regular', 'ordered'].some((option) => options.has(option)) && {
      name: 'rup',
      premises: 0,
      readsHistory: true,
      summary: 'With the line false, unit propagation on all live clauses reaches a conflict.',
    },
    ext(options),
    ...redundancy.map((name) => ({ name, summary: REDUNDANCY[name], ...withWitness })),
  ]);

export const gentzenRules = (): Rules =>
  tableOf([
    { name: 'axiom', premises: 0, summary: '`Δ, l, ~l |-` for any literal l.' },
    { name: 'or-l', premises: 2, summary: '`Δ, C |-` and `Δ, D |-` give `Δ, C | D |-`.' },
    { name: 'w-l', premises: 1, summary: '`Δ |-` gives `Δ, C |-`.' },
  ]);

export const enumerationRules = (): Rules =>
  tableOf([
    { name: 'empty', premises: 0, summary: '`Δ, 0 |-`: the set holds the empty clause.' },
    {
      name: 'split',
      premises: 2,
      takesArguments: true,
      summary:
        '`split A, B on p`: neither premise mentions p, and the line holds each clause of one, perhaps with `p` added, and each clause of the other, perhaps with `~p` added.',
    },
  ]);

const create = (options: ReadonlySet<string>): ClauseRule | false =>
  options.has('circular') && {
    name: 'create',
    premises: 0,
    summary: 'Any line, on credit. An unused step with the same line must repay it before `qed`.',
  };

export const resKRules = (options: ReadonlySet<string>): Rules =>
  tableOf([
    { name: 'axiom', premises: 0, summary: '`l | ~l` for any literal l.' },
    { name: 'cut', premises: 2, summary: '`D | A` and `D | ~A` give `D`, for a conjunction A.' },
    { name: 'split', premises: 1, summary: '`D` gives `D | A` and `D | ~A`, a step for each.' },
    {
      name: 'and-i',
      premises: 2,
      summary: '`D | A` and `D | B` give `D | (A & B)` and `D | A | B`, a step for each.',
    },
    weaken,
    ext(options),
    create(options),
  ]);

export const blockwiseRules = (options: ReadonlySet<string>): Rules =>
  tableOf([
    { name: 'cut', summary: '`C | x != i`, one premise for each value i of x, give `C`.' },
    {
      name: 'split',
      premises: 1,
      summary: '`C` gives `C | x != i`, a step for each value i of x.',
    },
    weaken,
    create(options),
  ]);
