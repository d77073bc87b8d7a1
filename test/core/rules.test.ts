/** Every form of every built-in schematic rule, against the independent evaluator. */
import { describe, expect, test } from 'vitest';
import { Checker } from '../../server/src/core/checker';
import { stepError } from '../../server/src/systems/check';
import { step } from '../../server/src/core/items';
import { patternAsLine, shapeOf } from '../../server/src/core/rules/schema';
import { VariableOrder } from '../../server/src/core/order';
import { findUnsoundness } from '../../server/src/core/rules/soundness';
import { DEFAULT_BUDGETS } from '../../server/src/core/budget';
import { Formulas } from '../../server/src/core/formula';
import { componentsOf, formulasOf, lineOf, mapLine } from '../../server/src/core/line';
import { printLine } from '../../server/src/notation/print';
import { substitute, variablesOf } from '../../server/src/core/traverse';
import { findBuiltIn } from '../../server/src/systems/catalogue';
import { schematicCatalogue } from '../../server/src/systems/schematic/built-in';
import { SchematicSystem } from '../../server/src/core/rules/schematic-system';
import { entails } from '../support/oracle';

const names = schematicCatalogue
  .names()
  .flatMap((name) =>
    name.includes('(k)') ? [2, 4, 5, 7].map((k) => name.replace('(k)', `(${k})`)) : [name],
  );
const calculi = [
  ...new Map(
    names.map((name) => findBuiltIn(name).calculus).map((calculus) => [calculus.name, calculus]),
  ).values(),
];

/** The line with one formula dropped, moved across, or changed. */
function* nearMisses(line, replacement, formulas) {
  const components = componentsOf(line);
  for (const [i, component] of components.entries()) {
    const changed = (change) => lineOf(line.shape, components.with(i, { ...component, ...change }));
    for (const [side, other] of [
      ['left', 'right'],
      ['right', 'left'],
    ]) {
      for (const [j, formula] of component[side].entries()) {
        for (const variable of variablesOf([formula])) {
          yield changed({
            [side]: component[side].with(
              j,
              substitute(formulas, formula, (v) => (v === variable ? replacement : undefined)),
            ),
          });
        }
        if (formula.args.length === 0)
          yield changed({ [side]: component[side].with(j, replacement) });
        if (line.shape === 'formula')
          yield changed({ [side]: [formulas.rebuild(formula, formula.args.toReversed())] });
        if (line.shape === 'formula') continue;
        yield changed({ [side]: component[side].toSpliced(j, 1) });
        yield changed({
          [side]: component[side].toSpliced(j, 1),
          [other]: [...component[other], formula],
        });
      }
    }
  }
}

describe.each(calculi.map((calculus) => [calculus.name, calculus]))('%s', (name, calculus) => {
  const system = new SchematicSystem(name, calculus, new Set());
  const formulas = new Formulas();
  const context = { system, formulas, order: new VariableOrder(), budgets: DEFAULT_BUDGETS };
  const meaning = { values: calculus.values };

  test.each(calculus.forms.map((form) => [form.name, form]))(
    '%s is sound, accepted, and refuses false near misses',
    (rule, form) => {
      const lines = [...form.premises, form.conclusion].map((pattern) =>
        mapLine(patternAsLine(pattern, shapeOf(calculus.lines)), (f) =>
          substitute(formulas, f, () => undefined),
        ),
      );
      const [premises, conclusion] = [lines.slice(0, -1), lines.at(-1)];
      const accepts = (cited, line, starred = false) =>
        !stepError(
          {
            ...step(
              line,
              rule.toLowerCase(),
              cited.map((each) => ({ kind: 'given', line: each })),
            ),
            starred,
          },
          new Checker(context),
        );
      const isSmall = variablesOf(lines.flatMap(formulasOf)).length <= 8;
      const follows = (cited, line) => !isSmall || entails(cited, line, meaning);

      expect(
        findUnsoundness(form, calculus.lines, calculus.values, DEFAULT_BUDGETS.obddNodes),
      ).toBeUndefined();
      expect(follows(premises, conclusion)).toBe(true);
      expect(accepts(premises, conclusion)).toBe(true);
      expect(accepts(premises.toReversed(), conclusion)).toBe(true);
      expect(accepts([...premises, conclusion], conclusion)).toBe(false);

      let refused = 0;
      for (const [i, line] of lines.entries()) {
        for (const miss of nearMisses(line, formulas.variable('z'), formulas)) {
          const [cited, stated] =
            i < premises.length ? [premises.with(i, miss), conclusion] : [premises, miss];
          if (!accepts(cited, stated)) refused++;
          if (accepts(cited, stated) || accepts(cited, stated, true))
            expect(follows(cited, stated), printLine(miss)).toBe(true);
        }
      }
      // Renaming the only variable of an axiom gives another instance of it.
      const hasOnlyRenamings = conclusion.shape === 'formula' && premises.length === 0;
      if (!hasOnlyRenamings) expect(refused).toBeGreaterThan(0);
      else expect(accepts([], { shape: 'formula', formula: formulas.variable('z') })).toBe(false);
    },
  );
});
