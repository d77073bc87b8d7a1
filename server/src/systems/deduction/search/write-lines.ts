import { step, type Fact, type Step } from '../../../core/items';
import type { Budget } from '../../../core/budget';
import { formulaLine, sequentLine, type Line } from '../../../core/line';
import { ProofBuilder, stepsOf } from '../../search/builder';
import type { Request } from '../../schematic/search/request';
import { subterms, type Term } from './terms';
import { foldGraph } from '../../../core/traverse';

/** Writes a term without boxes: as formulas, or as sequents with the open assumptions on the left. */
export function writeLines(root: Term, { system, context }: Request, budget: Budget): Fact {
  const builder = new ProofBuilder(context.formulas, budget);
  const templates = new Map<Term, Step[]>();
  const lineOf = ({ formula, free }: Term): Line =>
    system.shape === 'formula' ? formulaLine(formula) : sequentLine(free, [formula]);
  // Where contexts are shared, the premises may need thinning.
  const isStarred = ({ parts }: Term) =>
    system.loose.length > 0 && (parts.length > 1 || parts.some((part) => part.discharges));
  const write = (top: Term, into: ProofBuilder): Fact =>
    foldGraph<Term, Fact>(top, subterms, (term, cited) => {
      if (term.fact) return term.fact;
      if (term.isScarce)
        return { ...step(lineOf(term), term.rule, cited), starred: isStarred(term) };
      if (!term.instance) return into.step(lineOf(term), term.rule, cited, isStarred(term));
      const { template, change } = term.instance;
      if (!templates.has(template))
        templates.set(
          template,
          stepsOf(write(template, new ProofBuilder(context.formulas, budget))),
        );
      return into.instantiate(templates.get(template)!, change);
    });
  return write(root, builder);
}
