import type { Formula, Formulas } from '../../core/formula';
import type { Calculus, Form, LinePattern, Lines } from '../../core/rules/schema';
import { variablesOf } from '../../core/traverse';
import { mapPattern, schemaFormulas } from './patterns';
import { spellOutLiterals } from './shorthand';

const RANK: Record<Lines, number> = { formulas: 0, sets: 1, multisets: 1, hypersequents: 2 };

/** Whether every line of the first kind can be read as one of the second. */
export const canInherit = (from: Lines, to: Lines): boolean => RANK[from] <= RANK[to];

/** `P1; …; Pn ==> C` becomes `Γ1 |- P1; …; Γn |- Pn ==> Γ1, …, Γn |- C`. */
function lift(form: Form, formulas: Formulas): Form {
  const taken = new Set(variablesOf(schemaFormulas(form)).map(({ name }) => name));
  const fresh = (name: string): Formula =>
    taken.has(name) ? fresh(`${name}'`) : formulas.variable(name);
  const contexts = form.premises.map((_, i) => fresh(`Γ${i + 1}`));
  const under = (pattern: LinePattern, assumed: Formula[]) => ({
    ...pattern,
    components: [{ ...pattern.components[0], left: { formulas: [], contexts: assumed } }],
  });
  const premises = form.premises.map((premise, i) => under(premise, [contexts[i]]));
  return { ...form, premises, conclusion: under(form.conclusion, contexts) };
}

function spellOut(form: Form, formulas: Formulas): Form {
  const isPlain = (variable: Formula) => form.rangeOf(variable) === 'variable';
  const spell = (pattern: LinePattern) =>
    mapPattern(pattern, (formula) => spellOutLiterals(formula, formulas, isPlain));
  return { ...form, premises: form.premises.map(spell), conclusion: spell(form.conclusion) };
}

/** A parent's form, as a system that extends it reads it. */
export function inheritForm(
  form: Form,
  parent: Calculus,
  child: Omit<Calculus, 'forms'>,
  formulas: Formulas,
): Form {
  if (parent.lines === 'formulas' && child.lines !== 'formulas') form = lift(form, formulas);
  return child.hasShorthand && !parent.hasShorthand ? spellOut(form, formulas) : form;
}
