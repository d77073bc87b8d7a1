/** The core verifies what a search hands it, so wrong evidence can only cause a refusal. */
import { describe, expect, test } from 'vitest';
import { Checker } from '../../server/src/core/checker';
import { Proof } from '../../server/src/core/proof';
import { findInclusion } from '../../server/src/systems/schematic/inclusion';
import { check } from '../support/check';

/** The last theorem of a text, whose steps need not be right, with a checker of its own. */
function read(text, files) {
  const { file } = check(text, { files });
  const checked = file.theorems.at(-1);
  const checker = new Checker(checked.checker.context);
  const variable = (name) => checker.context.formulas.variable(name);
  return { checker, variable, claim: checked.claim, items: checked.items() };
}

/** The verdict when the last item has this inference, and the other steps have empty evidence. */
function verdictWith({ checker, claim, items }, inference) {
  const proof = new Proof(claim, checker);
  const errors = items.map((item) => {
    if (item.kind !== 'step') return proof.add(item);
    return proof.add(item, item === items.at(-1) ? inference : checker.checkStep(item));
  });
  return [proof.conclude().theorem.status, ...errors.flatMap((error) => error?.code ?? [])];
}

describe('an instance', () => {
  const instanceFor = ({ checker, items, variable }, values, order, cedents = {}) => {
    const [form] = checker.context.system.rules.get(items.at(-1).rule).forms;
    const named = new Map();
    const note = (each) =>
      each.op === 'var' ? named.set(each.name, each) : each.args.forEach(note);
    for (const { components } of [...form.premises, form.conclusion])
      for (const { formulas, contexts } of Object.values(components[0]))
        [...formulas, ...contexts].forEach(note);
    const mapOf = (record, make) =>
      new Map(Object.entries(record).map(([name, value]) => [named.get(name), make(value)]));
    return {
      form: 0,
      order,
      values: mapOf(values, (value) => (typeof value === 'string' ? variable(value) : value)),
      cedents: mapOf(cedents, (names) => names.map(variable)),
    };
  };
  const codeOf = ({ checker, items }, instance) =>
    checker.checkStep(items.at(-1), { instance }).code;
  const mp = (claim) =>
    read(
      `use Frege\ntheorem t: ${claim}\ngiven 1: p\ngiven 2: p -> q\n3: ${claim} by mp 1, 2\nqed`,
    );

  test('must give the premises and the conclusion', () => {
    const proof = mp('q');
    const right = instanceFor(proof, { A: 'p', B: 'q' }, [0, 1]);
    expect(codeOf(proof, right)).toBeUndefined();
    for (const wrong of [
      undefined,
      instanceFor(proof, { A: 'q', B: 'q' }, [0, 1]),
      instanceFor(proof, { A: 'p' }, [0, 1]),
      ...[[1, 0], [0, 0], [1, 1], [0], [], [0, 1, 1], [0, 2]].map((order) => ({ ...right, order })),
      ...[1, -1, 0.5].map((form) => ({ ...right, form })),
    ])
      expect(codeOf(proof, wrong)).toBe('rule-mismatch');
    const other = mp('r');
    for (const B of ['q', 'r'])
      expect(codeOf(other, instanceFor(other, { A: 'p', B }, [0, 1]))).toBe('rule-mismatch');
  });

  test('may not drop a member of a context', () => {
    const proof = read('use LDT\ntheorem t: a |- p\ngiven 1: a, b |-\n2: a |- p by w-r* 1\nqed');
    for (const Γ of [['a'], ['a', 'b'], []])
      expect(codeOf(proof, instanceFor(proof, { A: 'p' }, [0], { Γ }))).toBe('rule-mismatch');
  });

  test.each(['0', 'e'])('may not put `%s` where only a variable is allowed', (formula) => {
    const line = `${formula} |- ${formula}`;
    const proof = read(`use eLDT/m\next e := q\ntheorem t: ${line}\n1: ${line} by id\nqed`);
    expect(codeOf(proof, instanceFor(proof, { p: proof.claim.left[0] }, []))).toBe('rule-mismatch');
  });

  test('may not replace a variable on which an extension variable of the lemma depends', () => {
    const proof = read(
      'use eLDT\next e := p\ntheorem l: e |- p\n1: e |- p by ext\nqed\ntheorem t: e |- q\n1: e |- q by l\nqed',
    );
    const values = new Map([[proof.variable('p'), proof.variable('q')]]);
    expect(codeOf(proof, { form: 0, order: [], values })).toBe('rule-mismatch');
  });
});

describe('a cited theorem', () => {
  const citing = (system, line, by = 'id') =>
    read(
      `use ${system}\ntheorem l: p |- p\n1: p |- p by ${by}\nqed\ntheorem t: ${line}\n1: ${line} by l\nqed`,
    );
  const evidenceFor = ({ variable, claim }, citation) => ({
    instance: { form: 0, order: [], values: new Map([[variable('p'), claim.left[0]]]) },
    citation,
  });

  test('must have been made by the core, in the same table of formulas', () => {
    const proof = citing('LK', 'q |- q');
    const [step] = proof.items;
    const codeOf = (lemma) => proof.checker.checkStep({ ...step, lemma }, evidenceFor(proof)).code;
    expect(codeOf(step.lemma)).toBeUndefined();
    for (const lemma of [
      { ...step.lemma, asRule: step.lemma.asRule },
      Object.create(step.lemma),
      new Proxy(step.lemma, {}),
      citing('LK', 'q |- q').items[0].lemma,
    ])
      expect(codeOf(lemma)).toBe('foreign-theorem');
  });

  test('cannot be changed, and passes its gaps on', () => {
    const proof = citing('LK', 'q |- q', 'sorry');
    const [step] = proof.items;
    expect(() => (step.lemma.status = 'proved')).toThrow();
    expect(() => step.lemma.givens.push(proof.claim)).toThrow();
    const inference = proof.checker.checkStep(step, evidenceFor(proof));
    expect(verdictWith(proof, inference)).toEqual(['incomplete']);
  });

  test('needs a derivation of the very line that an atomic step becomes', () => {
    const proof = citing('LDT/m', '0 |- 0');
    const [step] = proof.items;
    const unproved = new Proof(proof.claim, proof.checker).abandon();
    for (const derivation of [undefined, step.lemma, unproved, { ...unproved, status: 'proved' }]) {
      const evidence = evidenceFor(proof, { derivations: [derivation] });
      expect(proof.checker.checkStep(step, evidence).code).toBe('atomic-rule');
    }
  });

  test('of another system needs a cover for each of its rules', () => {
    const proof = read('import "lib"\nuse LK/basic\ntheorem t: q |- q\n1: q |- q by l\nqed', {
      lib: 'use LK\ntheorem l: p |- p\n1: p |- p by id\nqed',
    });
    const [step] = proof.items;
    const { system } = step.lemma;
    const own = findInclusion(system, system);
    const [first] = own.covers.values();
    const constant = new Map([...own.covers.keys()].map((form) => [form, first]));
    for (const covers of [new Map(), own.covers, constant]) {
      const evidence = evidenceFor(proof, { inclusion: { ...own, covers } });
      expect(proof.checker.checkStep(step, evidence).code).toBe('foreign-theorem');
    }
  });
});

describe('an inference', () => {
  const TEXT =
    'use resolution\ntheorem t: p | q\ngiven 1: p\ngiven 2: r\n3: p | q by weaken 1\nqed';

  test('holds only for its own step and checker', () => {
    const proof = read(TEXT);
    const [first, second, step] = proof.items;
    const inference = proof.checker.checkStep(step);
    expect(verdictWith(proof, inference)).toEqual(['proved']);
    expect(verdictWith(proof, undefined)).toEqual(['failed']);
    expect(verdictWith(proof, new Checker(proof.checker.context).checkStep(step))).toEqual([
      'failed',
    ]);
    expect(() => verdictWith(proof, { ...inference })).toThrow();
    for (const change of [{ premises: [second] }, { rule: 'res' }, { line: second.line }]) {
      const changed = { ...step, ...change };
      const items = [first, second, changed];
      expect(verdictWith({ ...proof, claim: changed.line, items }, inference)).toEqual(['failed']);
    }
  });

  test('does not make its premises part of the proof', () => {
    const proof = read(TEXT);
    const items = proof.items.slice(1);
    const inference = proof.checker.checkStep(items[1]);
    expect(verdictWith({ ...proof, items }, inference)).toEqual(['failed', 'unavailable']);
  });
});

describe('hints', () => {
  /** The first error of a DRAT proof, whose steps get what `evidence` makes from the list of items. */
  function errorOf(statements, evidence) {
    const { checker, claim, items, variable } = read(`use DPR\ntheorem t: 0\n${statements}\nqed`);
    const proof = new Proof(claim, checker);
    const redundancy = evidence(items, variable);
    const add = (item) =>
      proof.add(item, item.kind === 'step' ? checker.checkStep(item, { redundancy }) : undefined);
    const error = items.map(add).find(Boolean);
    if (error) expect(proof.conclude().theorem.status).toBe('failed');
    return error?.code;
  }
  const UNITS = 'given 1: p\ngiven 2: ~p\n';
  const both = ([a, b]) => ({ hints: [a, b] });

  test('must cite live clauses', () => {
    expect(errorOf(`${UNITS}3: 0 by rup`, both)).toBeUndefined();
    expect(errorOf(`${UNITS}delete 2\n3: 0 by rup`, both)).toBe('not-rup');
    expect(errorOf('1: 0 by rup', ([itself]) => ({ hints: [itself] }))).toBe('not-rup');
    expect(errorOf('1: p by rup\n2: p by rup', ([, later]) => ({ hints: [later] }))).toBe(
      'not-rup',
    );
    expect(errorOf(`${UNITS}3: 0 by rup`, ([a, b]) => both([a, { ...b }]))).toBe('not-rup');
  });

  test('must become unit, and end in a conflict', () => {
    expect(errorOf(`${UNITS}3: 0 by rup`, ([a]) => ({ hints: [a] }))).toBe('not-rup');
    expect(errorOf(`${UNITS}3: 0 by rup`, () => ({}))).toBe('not-rup');
    expect(errorOf('given 1: p | q\ngiven 2: ~p\n3: 0 by rup', both)).toBe('not-rup');
  });

  test('may cite an implied unit only while the clauses under it are live', () => {
    const through =
      (name) =>
      ([a, b], variable) => ({
        hints: [{ kind: 'unit', literal: variable(name), hints: [a] }, b],
      });
    expect(errorOf(`${UNITS}3: q by rup\n4: 0 by rup`, through('p'))).toBeUndefined();
    expect(errorOf(`${UNITS}3: q by rup\ndelete 1\n4: 0 by rup`, through('p'))).toBe('not-rup');
    expect(errorOf('given 1: p\ngiven 2: ~q\n3: 0 by rup', through('q'))).toBe('not-rup');
  });

  test.each(['rat', 'pr'])('of `%s` must cover each clause that the witness shortens', (rule) => {
    const text = `given 1: ~x | a\ngiven 2: ~x | b\ngiven 3: a\ngiven 4: b\n5: x by ${rule} on x`;
    const cases =
      (...pairs) =>
      (items) => ({
        cases: new Map(pairs.map(([clause, hint]) => [items[clause - 1], [items[hint - 1]]])),
      });
    expect(errorOf(text, cases([1, 3], [2, 4]))).toBeUndefined();
    for (const wrong of [cases(), cases([1, 3]), cases([2, 4]), cases([1, 3], [2, 3])])
      expect(errorOf(text, wrong)).toBe('not-redundant');
  });

  test.each(['bc', 'rat'])('of `%s` must name a witness in the line', (rule) => {
    const text = `given 1: ~x\n2: x by ${rule}`;
    const witness =
      (...names) =>
      (_, variable) => ({ witness: names.map(variable) });
    for (const wrong of [witness(), witness('y'), witness('x', 'y')])
      expect(errorOf(text, wrong)).toBe('bad-witness');
    expect(errorOf(text, witness('x'))).toBe('not-redundant');
  });
});
