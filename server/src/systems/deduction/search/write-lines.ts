import { step, type Fact, type Step } from '../../../core/items';
import { formulaLine, sequentLine, type Line } from '../../../core/line';
import type { SchematicSystem } from '../../../core/rules/schematic-system';
import { foldGraph } from '../../../core/traverse';
import { ProofBuilder, stepsOf } from '../../search/builder';
import { subterms, type ProofTerm } from './terms';

/**
 * Writes terms without boxes: as formulas, or as sequents with the open assumptions on the left.
 * The terms that one writer is given share their steps.
 */
export function lineWriter(system: SchematicSystem, into: ProofBuilder): (root: ProofTerm) => Fact {
  const templates = new Map<ProofTerm, Step[]>();
  const lineOf = ({ formula, free }: ProofTerm): Line =>
    system.shape === 'formula' ? formulaLine(formula) : sequentLine(free, [formula]);
  // Where contexts are shared, the premises may need thinning.
  const isStarred = ({ parts }: ProofTerm) =>
    system.loose.length > 0 && (parts.length > 1 || parts.some((part) => part.discharges));
  const writer = (builder = new ProofBuilder(into.formulas, into.budget)) => {
    const facts = new Map<ProofTerm, Fact>();
    const write = (term: ProofTerm, cited: Fact[]): Fact => {
      if (term.fact) return term.fact;
      if (term.isSingleUse)
        return { ...step(lineOf(term), term.rule, cited), starred: isStarred(term) };
      if (!term.instance) return builder.step(lineOf(term), term.rule, cited, isStarred(term));
      const { template, change } = term.instance;
      if (!templates.has(template)) templates.set(template, stepsOf(writer()(template)));
      return builder.instantiate(templates.get(template)!, change);
    };
    return (root: ProofTerm) => foldGraph(root, subterms, write, facts);
  };
  return writer(into);
}
