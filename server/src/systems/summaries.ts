/** One sentence for each rule that is code, as `ramus systems` and hover give it. Schematic rules have figures. */
import { isSchematic } from '../core/rules/schematic-system';
import type { Family, System } from '../core/system';

const CLAUSES = {
  weaken: '`weaken A`: the line holds all that A holds, and perhaps more.',
  ext: 'A prime implicate of the extension axiom `x <-> l1 * l2`.',
  create: 'Any line, on credit. An unused step with the same line must repay it before `qed`.',
};

const replaces = (side: string) =>
  `Replaces an extension variable by its definition, or the reverse, once on the ${side}.`;

const SUMMARIES: Partial<Record<Family, Record<string, string | undefined>>> = {
  schematic: {
    ext: 'States the extension axiom of a variable, in one direction or both.',
    'ext-l': replaces('left'),
    'ext-r': replaces('right'),
    struct: 'Weakens and contracts, any number of times.',
    repeat: 'Restates an earlier step.',
    subst: 'Substitutes formulas for variables in a step that rests on no given.',
  },
  resolution: {
    ...CLAUSES,
    res: '`res A, B, …` resolves from left to right. Each link has exactly one pair of complementary literals.',
    rup: 'With the line false, unit propagation on all live clauses reaches a conflict.',
    bc: '`bc [on l]`: every resolvent of the line on its literal l with a live clause is a tautology.',
    rat: '`rat [on l]`: every resolvent of the line on its literal l with a live clause follows by unit propagation.',
    sbc: '`sbc on l1, …`: making these literals of the line true, and its others false, satisfies every live clause that holds the complement of one of them.',
    pr: '`pr on l1, …`: this witness satisfies the line, and with the line false, unit propagation implies every live clause as the witness leaves it.',
  },
  'clause-sets': {
    axiom: '`Δ, l, ~l |-` for any literal l.',
    'or-l': '`Δ, C |-` and `Δ, D |-` give `Δ, C | D |-`.',
    'w-l': '`Δ |-` gives `Δ, C |-`.',
    empty: '`Δ, 0 |-`: the set holds the empty clause.',
    split:
      '`split A, B on p`: neither premise mentions p, and the line holds each clause of one, perhaps with `p` added, and each clause of the other, perhaps with `~p` added.',
  },
  'res-k': {
    ...CLAUSES,
    axiom: '`l | ~l` for any literal l.',
    cut: '`D | A` and `D | ~A` give `D`, for a conjunction A.',
    split: '`D` gives `D | A` and `D | ~A`, a step for each.',
    'and-i': '`D | A` and `D | B` give `D | (A & B)` and `D | A | B`, a step for each.',
  },
  blockwise: {
    ...CLAUSES,
    cut: '`C | x != i`, one premise for each value i of x, give `C`.',
    split: '`C` gives `C | x != i`, a step for each value i of x.',
  },
  obdd: {
    join: 'Replaces one OBDD of each premise by their conjunction.',
    project: 'Quantifies the variables after `on` existentially, in one OBDD.',
    weaken: 'Replaces one OBDD by any that it implies.',
    reorder: 'Restates a function in a new order, which starts with the variables after `on`.',
    contract: 'Drops one of two equal OBDDs.',
    merge: 'Replaces two OBDDs of the premise by their disjunction.',
    one: 'States the OBDD 1.',
    group: 'Divides the literals of a given clause among OBDDs in another way.',
  },
};

/** `rule` is in lower case, and the system has it. */
export const summaryOf = (system: System, rule: string): string | undefined =>
  isSchematic(system) && !system.rules.get(rule)?.coded
    ? undefined
    : SUMMARIES[system.family]?.[rule];
