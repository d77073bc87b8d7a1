import type { System } from '../../core/system';
import type { Shape } from '../../core/line';
import type { SystemFactory, Family } from '../factory';
import { schematicFamily } from '../schematic/built-in';
import { group } from '../../core/rules/obdd-group';
import { OrderedSystem } from '../../core/rules/ordered';
import { ObddReferee } from '../../core/rules/obdd';
import {
  contract,
  join,
  merge,
  one,
  project,
  reorder,
  weaken,
  type ObddRule,
} from '../../core/rules/obdd-rules';

export interface ObddSystem extends System {
  readonly rules: ReadonlyMap<string, ObddRule>;
}

export const isObddSystem = (system: System): system is ObddSystem => system.family === 'obdd';

function build(
  base: string,
  shape: Shape,
  rulesFor: (options: ReadonlySet<string>) => ObddRule[],
): SystemFactory['build'] {
  return (name, options): ObddSystem => {
    const rules = new Map(rulesFor(options).map((rule) => [rule.name, rule]));
    return {
      name,
      base,
      family: 'obdd',
      options,
      shape,
      values: 2,
      rules,
      itemKinds: new Set(['given', 'step', 'ext']),
      // A line's order comes from steps far above it.
      isStepwise: !options.has('reorder'),
      open: (context) => new ObddReferee(rules, context),
    };
  };
}

const BLUEPRINTS: readonly SystemFactory[] = [
  {
    name: 'OBDD',
    summary: 'Each line is an OBDD, derived by join, projection and weakening (Mikle-Barát 2).',
    options: ['ext', 'tree', 'reorder', 'no-weaken'],
    implied: ['ext'],
    build: build('OBDD', 'formula', (options) => [
      join,
      project,
      ...(options.has('no-weaken') ? [] : [weaken]),
      ...(options.has('reorder') ? [reorder] : []),
    ]),
  },
  {
    name: 'R-OBDD',
    summary: 'Each line is a disjunction of OBDDs (Mikle-Barát 3).',
    options: ['ext', 'tree'],
    implied: ['ext'],
    build: build('R-OBDD', 'list', () => [join, project, weaken, contract, merge, one, group]),
  },
  {
    name: 'o-eLDT',
    summary: 'Sequents of OBDDs: `eLDT/01` with every path in `order` (Delkos 7.1).',
    options: ['ext', 'tree', 'cut-free'],
    implied: ['ext'],
    build: (name, options) =>
      new OrderedSystem(name, schematicFamily.find('ldt/01')!.calculus!, options),
  },
];

export const obddFamily: Family = {
  names: BLUEPRINTS.map(({ name }) => name),
  find: (wanted) => BLUEPRINTS.find(({ name }) => name.toLowerCase() === wanted),
};
