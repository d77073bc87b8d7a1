import type { Move } from '../kernel/moves';
import { Scope, type Definition } from '../kernel/scope';
import type { Formula } from '../logic/formula';
import { mapLine } from '../logic/line';
import { substitute } from '../logic/traverse';
import type { Proven } from './expand/expander';
import type { FreshNames } from './expand/fresh-names';

/**
 * A translation puts the file's extension axioms before all theorems. So a theorem's own extension
 * variable gets a new name if one of those axioms, written after it, has `taken` its name.
 */
export function separateLocals(
  proof: Proven,
  taken: ReadonlySet<Formula>,
  names: FreshNames,
): Proven {
  const { formulas, scope: old } = proof.setting;
  const clashing = proof.moves.flatMap((move) =>
    move.kind === 'ext' && taken.has(move.definition.variable) ? [move.definition.variable] : [],
  );
  if (clashing.length === 0) return proof;
  const renamed = new Map(clashing.map((variable) => [variable, names.standIn(variable)]));
  const memo = new Map<Formula, Formula>();
  const rename = (formula: Formula) =>
    substitute(formulas, formula, (variable) => renamed.get(variable), memo);
  const redefine = ({ variable, body }: Definition) => ({
    variable: rename(variable),
    body: rename(body),
  });

  const copies = new Map<Move, Move>();
  const copyOf = <M extends Move>(move: M) => (copies.get(move) ?? move) as M;
  for (const move of proof.moves) {
    if (move.kind === 'ext') copies.set(move, { ...move, definition: redefine(move.definition) });
    if (move.kind === 'assume') copies.set(move, { ...move, line: mapLine(move.line, rename) });
    if (move.kind === 'box')
      copies.set(move, { ...move, assumption: copyOf(move.assumption), last: copyOf(move.last) });
    if (move.kind === 'step')
      copies.set(move, {
        ...move,
        line: mapLine(move.line, rename),
        premises: move.premises.map(copyOf),
        args: move.args.map(rename),
      });
  }
  const scope = new Scope();
  scope.order = old.order;
  for (const definition of old.allDefinitions()) scope.define(redefine(definition));
  const { system, budgets } = proof.setting;
  return {
    ...proof,
    moves: proof.moves.map(copyOf),
    setting: { system, formulas, budgets, scope },
  };
}
