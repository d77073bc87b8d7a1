/** The clauses of an extension axiom are blocked on its variable, as long as nothing else mentions that. */
import { addTo } from '../../collections';
import type { Budget } from '../../core/budget';
import { variableOf, type Formula } from '../../core/formula';
import { step, type Fact, type Given, type Premise, type Step } from '../../core/items';
import { formulasOf } from '../../core/line';
import { clauseLine, clauseOf } from '../../core/rules/clause';
import { extensionClauses, findExtensionClause } from '../../core/rules/extension-clauses';
import { extensionsIn } from '../../core/traverse';
import { printLine } from '../../notation/print';
import type { Proven } from '../../systems/expand/expander';
import { copyItems } from '../../systems/search/copy-items';
import { variantsOf } from '../source';
import { TranslationError, type Translation } from '../translation';

function translateTheorem({ name, claim, items, context }: Proven, budget: Budget) {
  if (clauseOf(claim).size > 0) {
    throw new TranslationError(
      `\`${name}\` claims \`${printLine(claim, 200)}\`, but blocked clauses preserve only satisfiability, so the claim must be \`0\`. Add its negation to the givens, and refute those.`,
    );
  }
  const { formulas } = context;
  const givens = items.filter((item) => item.kind === 'given');
  const steps = items.filter((item) => item.kind === 'step');

  const axiomsOf = new Map<Formula, { axiom: Step; clause: Formula[] }[]>();
  for (const axiom of steps.filter(({ rule }) => rule === 'ext')) {
    const clause = findExtensionClause(clauseOf(axiom.line), false, formulas)!;
    addTo(axiomsOf, variableOf(clause[0]), { axiom, clause });
  }

  // The definition of a variable that the givens depend on is part of what is refuted.
  const inGivens = new Set(extensionsIn(givens.flatMap(({ line }) => formulasOf(line))));

  const copies = new Map<Premise, Fact>();
  const blocked: Step[] = [];
  for (const variable of extensionsIn([...inGivens, ...axiomsOf.keys()])) {
    const axioms = axiomsOf.get(variable) ?? [];
    if (!inGivens.has(variable)) {
      for (const { axiom, clause } of axioms) {
        blocked.push(step(axiom.line, 'bc', [], [clause[0]]));
        copies.set(axiom, blocked.at(-1)!);
      }
      continue;
    }
    for (const literals of extensionClauses(variable, formulas)) {
      const given: Given = { kind: 'given', line: clauseLine(literals, formulas) };
      givens.push(given);
      for (const { axiom, clause } of axioms)
        if (clause.every((literal) => literals.includes(literal))) copies.set(axiom, given);
    }
  }

  const others = steps.filter(({ rule }) => rule !== 'ext');
  const resolved = copyItems(others, copies);
  budget.spend(givens.length + steps.length);
  return { claim, items: [...givens, ...blocked, ...resolved] };
}

export const erToBc: Translation = {
  credit: 'Yolcu and Heule 1.2.1',
  targets({ family, base, options }) {
    if (family !== 'resolution' || base !== 'resolution') return [];
    // All blocked clauses come before the first resolution step, as GER asks.
    const names = options.has('ext') ? ['BC', 'GER'] : ['BC', 'GER', 'BC-', 'GER-'];
    return names.flatMap((name) => variantsOf(name, options.has('tree') ? ['tree'] : []));
  },
  translate: ({ proofs, budget }) => ({
    theorems: proofs.map((proof) => translateTheorem(proof, budget)),
  }),
};
