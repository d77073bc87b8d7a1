/** Whatever is `proved` is true, and has a primitive proof that `expand` writes out. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printFormula } from '../../server/src/notation/print';
import { check } from '../support/check';
import { entails } from '../support/oracle';
import { expectExpands } from './support';

const RUNS = Number(process.env.EXPAND_RUNS ?? 8);

/** For each family: its connectives, and systems of which the later often include the earlier. */
const BUILT_IN = {
  programs: ['? ? 0 1', 'LDT/m LNDT/m LDT LNDT'],
  literals: ['? - |', 'LDT/lit LNDT/lit LNDT'],
  ordered: ['? ? 0 1', 'o-eLDT o-eLDT eLDT/01 LNDT/01'],
  positive: ['+ | 0 1', 'LNDT+ LNDT+-'],
  gentzen: ['~ & | ->', 'LK/basic LK LK'],
  natural: ['~ & | ->', 'ND'],
  nested: ['~ & | ->', 'Fitch'],
  deduction: ['~ ->', 'dF oF ndF noF'],
  frege: ['~ ->', 'Mendelson Frege sFrege'],
  'many-valued': ['~ & ->', 'HLuk Luk-ND Luk-cases GLuk'],
};

/** A random calculus takes some of these sound rules. Most take the `usual` ones. */
const USER = {
  'user sequents': {
    connectives: '& - 1',
    usual: ['G |- D ==> G, A |- D', 'G |- D ==> G |- D, A', 'v |- v'],
    others: [
      'G, A, A |- D ==> G, A |- D',
      'G |- D, A, A ==> G |- D, A',
      'G, A, A |- D ==> G, A |- D\nrule r: G |- D, A, A ==> G |- D, A',
      'G |- D, A ; G, A |- D ==> G |- D',
      'G, A |- D ; H |- E, A ==> G, H |- D, E',
      '|- A ; A |- ==> |-',
      'G |- A ; G, A |- D ==> G |- D',
      'G |- D, v ; G, v |- D ==> G |- D',
      'G, v |- D ; G, ~v |- D ==> G |- D',
      'G, A |- A, D',
      'G, A, B |- D ==> G, A & B |- D',
      'G |- D, A ; H |- E, B ==> G, H |- D, E, A & B',
      'G |- D, A & B ==> G |- D, A',
      'G |- D, v & A ==> G |- D, A',
      'G |- D ==> G, G |- D',
      'G, G |- D ==> G |- D',
      '|- 1',
    ],
  },
  'user deduction': {
    connectives: '& ->',
    usual: ['G |- B ==> G, A |- B'],
    others: [
      'A |- A',
      'G, v |- v',
      'G, A, A |- B ==> G, A |- B',
      'G, A |- B ==> G |- A -> B',
      'G, v |- B ==> G |- v -> B',
      'G |- A ; H |- A -> B ==> G, H |- B',
      'G |- A ; G |- B ==> G |- A & B',
      'G |- A & v ==> G |- A',
      'G |- A ; G, A |- B ==> G |- B',
      'G |- A ; H, A |- B ==> G, H |- B',
    ],
  },
  'user formulas': {
    connectives: '& ->',
    usual: ['A ; A -> B ==> B'],
    others: ['v -> v', 'A -> A', 'A -> B -> A', 'v ; B ==> v & B', 'A & v ==> A', 'A ==> A & A'],
  },
};

class Generator {
  constructor(numbers, connectives) {
    this.roll = (sides) => numbers.next().value % sides;
    this.connectives = connectives.split(' ');
    this.atoms = ['p', 'q', 'r'];
  }

  pick = (list) => list[this.roll(list.length)];
  some = (most, make) => Array.from({ length: this.roll(most + 1) }, make);
  variable = () => this.pick(['p', 'q', 'r', 's']);

  formula = (depth = 1) => {
    if (depth === 0 || this.roll(2)) return this.pick(this.atoms);
    const [op, a, b] = [this.pick(this.connectives), ...[0, 1].map(() => this.formula(depth - 1))];
    const special = {
      0: '0',
      1: '1',
      '-': `~${this.variable()}`,
      '~': `~${a}`,
      '?': `(${this.pick([a, '0'])} ${this.variable()} ${this.pick([b, '1'])})`,
      '+': `(${a} ${this.variable()} (${a} | ${b}))`,
    };
    return special[op] ?? `(${a} ${op} ${b})`;
  };

  calculus(name, { connectives, usual, others }, lines, parent) {
    const rules = [...usual.filter(() => this.roll(8)), ...others.filter(() => !this.roll(3))];
    return [
      `system ${name}${parent ? ` extends ${parent}` : ''}`,
      `lines ${lines}\nconnectives ${connectives.replace(/-(?!>)/, 'literals')}\nvariables v`,
      lines === 'formulas' ? '' : 'contexts G H D E',
      ...rules.map((rule, i) => `rule r${this.roll(2) ? i : ''}: ${rule}`),
      'end\n',
    ].join('\n');
  }

  /** The lines of a random instance of a rule's form or of a theorem, the conclusion last. */
  instance({ premises, conclusion, rangeOf }, { shape }, isStarred) {
    const values = new Map();
    const valueOf = (name, make) => values.get(name) ?? values.set(name, make()).get(name);
    const fill = (pattern) =>
      `(${printFormula(pattern).replace(/\p{L}\w*/gu, (name) => {
        const [variable] = [pattern].flatMap(function find(each) {
          return each.name === name ? each : each.args.flatMap(find);
        });
        const range = rangeOf(variable);
        if (range === 'itself') return name;
        return valueOf(name, range === 'variable' ? this.variable : this.formula);
      })})`;
    const cedent = ({ formulas, contexts }, isPremise, isLoose) => {
      const members = contexts
        .flatMap(({ name }) => valueOf(name, () => this.some(1, () => this.formula(0))))
        .concat(formulas.map(fill));
      if (!isLoose) return members;
      return isPremise
        ? members.flatMap((member) => Array(this.pick([0, 1, 1, 1, 2])).fill(member))
        : members.concat(this.some(1, () => this.formula()));
    };
    return [...premises, conclusion].map((pattern) =>
      pattern.components
        .map((component) => {
          const [left, right] = ['left', 'right'].map((side) =>
            cedent(component[side], pattern !== conclusion, isStarred(side)).join(', '),
          );
          return shape === 'formula' && !left ? right : `${left} |- ${right}`;
        })
        .join(' || '),
    );
  }

  /** A rule or lemma with lines that may well fit it. */
  inference({ system, names }) {
    const lemmas = [...names.theorems].map(([name, { value }]) => [name, value.theorem.asRule]);
    const forms = [...system.rules].flatMap(([name, rule]) => rule.forms.map((f) => [name, f]));
    const isLemma = lemmas.length > 0 && this.roll(4) > 0;
    const [name, schema] = this.pick(isLemma ? lemmas.slice(-2) : forms) ?? [];
    const star = system.loose.length > 0 && this.roll(2) ? '*' : '';
    const isLoose = (side) => star && system.loose.includes(side);
    const sequent = () => `${this.some(2, () => this.formula())} |- ${this.formula()}`;
    const line = () => (system.shape === 'formula' ? this.formula(2) : sequent());
    if (!schema) return ['auto', [line()]];
    const lines = this.instance(schema, system, isLoose);
    if (isLemma || this.roll(3)) return [name + star, lines];
    const [a, b] = [lines.at(-1), this.body];
    // A random calculus may have no way to restate a given with an empty antecedent (docs/trust.md).
    const restated = /^(Narrow|Wide)/.test(system.name) ? a.replace(/^\s*\|-/, 'p |-') : a;
    const replaced = a.replace(/\be\b/, b);
    return this.pick([
      ['auto', lines],
      ['auto', [...lines.slice(0, -1), line()]],
      ['struct', [restated, restated]],
      ['struct', [restated.replace(/(.*\S.*)\|-/, '$1, $1 |-'), restated]],
      [
        this.pick(['ext-l', 'ext-r']) + star,
        this.pick([
          [a, replaced],
          [replaced, a],
        ]),
      ],
      [`ext${star}`, [system.shape === 'formula' ? `e -> ${b}` : `e |- ${b}`]],
    ]);
  }

  /** Its last inference rests on givens or boxes. One that it does not need may come before. */
  theorem(name, file) {
    const { system } = file;
    const [givens, steps] = [[], []];
    const add = (label, [rule, lines]) => {
      const cited = lines.slice(0, -1).map((line, i) => {
        const [at, [a, b]] = [label + i, line.split('|-')];
        if (system.shape === 'formula' && b) {
          givens.push(`given g${at}: ${b}`);
          steps.push(`assume a${at}: ${a}`, `b${at}: ${b} by repeat g${at}`, 'end');
          return `a${at}-b${at}`;
        }
        givens.push(`given g${at}: ${line}`);
        return `g${at}`;
      });
      steps.push(`${label}: ${lines.at(-1)} by ${rule} ${cited}`);
      return lines.at(-1);
    };
    const { atoms } = this;
    if (system.itemKinds.has('ext') && !this.roll(3)) {
      steps.push(`ext l := ${this.formula()}`);
      this.atoms = [...atoms, 'l', 'l'];
      add('x', this.inference(file));
      if (givens.some((given) => /\bl\b/.test(given))) [givens.length, steps.length] = [0, 0];
      this.atoms = atoms;
    }
    let claim = add('y', this.inference(file));
    if (system.options.has('subst') && this.roll(2))
      steps.push(`z: ${(claim = claim.replaceAll('p', this.formula()))} by subst y`);
    // A step that cuts a new variable out makes it occur in the proof alone.
    if (system.loose.length === 2 && !this.roll(4)) {
      const hidden = this.formula();
      steps.push(
        `u: ${claim.replace(/^(\s*\|-)?/, (empty) => `${hidden}${empty || ','} `)} by struct y`,
        `w: ${claim} by cut* u, y`,
      );
    }
    return [`theorem ${name}: ${claim}`, ...givens, ...steps, 'qed\n'].join('\n');
  }

  /** Adds each option, `ext` and theorem that leaves the file without a diagnostic. */
  file(start, system, prefix, options) {
    let text = `${start}use ${system}`;
    let { file } = check(text, options);
    const attempt = (more) => {
      const result = check(text + more, options);
      if (result.diagnostics.length > 0) return false;
      [text, file] = [text + more, result.file];
      return true;
    };
    for (const option of ['ext', 'ext', 'tree', 'cut-free', 'nested', 'subst'])
      if (!this.roll(3))
        attempt(`${/ with /.test(text.slice(start.length)) ? ',' : ' with'} ${option}`);
    attempt('\n');
    if (!this.roll(3)) attempt(`order ${this.pick(['q, p', 's, r, q, p', 'r'])}\n`);
    const body = this.formula();
    if (attempt(`ext e := ${body}\n`)) [this.body, this.atoms] = [body, [...this.atoms, 'e']];
    for (let i = 0; i < 6; i++) attempt(this.theorem(prefix + i, file));
    return text;
  }
}

/** Makes each theorem a template with one instance. */
const asTemplates = (text) =>
  text
    .replace(/by ([ab]\d)\b/g, 'by $1[1]')
    .replace(/theorem (\w+):(.*?\nqed\n)/gs, 'theorem $1[k]:$2check $1[1]\n');

function expectSound(numbers, connectives, chooseSystems) {
  const generator = new Generator(numbers, connectives);
  const [blocks, narrow, wide] = chooseSystems(generator);
  const options = { files: {}, budgets: { search: 20_000 } };
  const library = generator.file(blocks, narrow, 'a', options);
  options.files['lib.ramus'] = library;
  for (const text of [library, generator.file('import "lib.ramus"\n', wide, 'b', options)]) {
    try {
      for (const { theorem } of check(text, options).file.theorems)
        expect(entails(theorem.givens, theorem.claim, theorem.system)).toBe(true);
      expectExpands(text, options);
      // An imported template is checked in the importing system, which may have other rule names.
      const templated = { ...options, files: { 'lib.ramus': asTemplates(library) } };
      if (check(asTemplates(text), templated).diagnostics.length === 0)
        expectExpands(asTemplates(text), templated);
    } catch (error) {
      error.message += `\n${library}\n--- main.ramus\n${text === library ? '' : text}`;
      throw error;
    }
  }
}

const holds = (connectives, chooseSystems) =>
  fc.assert(
    fc.property(fc.noBias(fc.infiniteStream(fc.nat())), (numbers) =>
      expectSound(numbers, connectives, chooseSystems),
    ),
    { numRuns: RUNS },
  );

test.each(Object.entries(BUILT_IN))('%s', (_, [connectives, names]) => {
  holds(connectives, ({ pick }) => {
    const systems = names.split(' ');
    const narrow = pick(systems);
    return ['', narrow, pick([narrow, pick(systems)])];
  });
});

test.each(Object.entries(USER))('%s', (name, family) => {
  holds(family.connectives, (generator) => {
    const { pick } = generator;
    const lines = name === 'user formulas' ? 'formulas' : pick(['sets', 'multisets']);
    const blocks =
      generator.calculus('Narrow', family, lines) +
      generator.calculus('Wide', family, lines, pick(['Narrow', 'Narrow', '']));
    return [blocks, 'Narrow', pick(['Narrow', 'Wide'])];
  });
});
