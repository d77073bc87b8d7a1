/**
 * `OBDD` to `o-eLDT` (Delkos 7.2.3). A line F becomes the sequent from the givens that it rests on
 * to F: its rule is an entailment between OBDDs, which is cut against its premises.
 */
import type { Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import { formulasOf, sequentLine, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import { sequentIn, stepsOf } from '../../systems/search/builder';
import { ProgramBuilder, stepsTo } from '../program-builder';
import { dialectOf } from '../programs/dialect';
import { givensOf, isObdd, lastStepOf, refuseReordering } from '../source';
import type { TranslatedTheorem, Translation } from '../translation';
import { Entailments } from './entailment';
import { NamedNodes } from './named-nodes';

function translateProof(proof: Proven, nodes: NamedNodes): TranslatedTheorem {
  const { task } = nodes;
  const { formulas, order } = task.source;
  // Literals are written as `p` and `~p`, and spelt out only when the text is read.
  const dialect = { ...dialectOf(task.target)!, hasShorthand: false };
  const builder = new ProgramBuilder(formulas, dialect, task.budget, formulas.zero);
  const entailments = new Entailments(builder, nodes, order);
  const read = nodes.readerFor(proof);
  const nodeOf = (line: Line) => read(formulasOf(line)[0]);

  const givens = givensOf(proof).map(({ line }) => nodeOf(line));
  const goal = nodeOf(proof.claim);
  const assumed = new Set(givens);
  const derived = new Map<Formula, Fact>();
  const cut = (fact: Fact, node: Formula) => builder.cut(derived.get(node)!, fact, node);
  const width = (node: Formula) => sequentIn(derived.get(node)!).left.length;

  for (const { line, premises } of stepsOf(lastStepOf(proof))) {
    const node = nodeOf(line);
    if (assumed.has(node) || derived.has(node)) continue;
    const cited = premises.map((premise) => nodeOf((premise as Fact).line));
    const entailment = entailments.derive(cited, node);
    const open = sequentIn(entailment).left.filter((each) => !assumed.has(each));
    // The wider context comes last, so that it is written once.
    derived.set(node, open.sort((a, b) => width(a) - width(b)).reduce(cut, entailment));
  }

  const claim = sequentLine(givens, goal === formulas.zero ? [] : [goal]);
  const last = derived.get(goal) ?? entailments.derive([goal], goal);
  return { claim, items: stepsTo(claim, last) };
}

export const obddToOrdered: Translation = {
  credit: 'Delkos 7.2.3',
  targets: (system) => (isObdd(system) ? ['o-eLDT'] : []),
  translate(task) {
    refuseReordering(task.proofs, task.target);
    const nodes = new NamedNodes(task);
    const theorems = task.proofs.map((proof) => translateProof(proof, nodes));
    return { order: task.source.order.listed, definitions: nodes.definitions, theorems };
  },
};
