import type { System } from '../../kernel/system';
import type { Shape } from '../../logic/line';
import type { Blueprint, Family } from '../blueprint';
import { schematicFamily } from '../schematic/built-in';
import { group } from './group';
import { OrderedSystem } from './ordered';
import { ObddReferee } from './referee';
import { contract, join, merge, one, project, reorder, weaken, type ObddRule } from './rules';

export interface ObddSystem extends System {
  readonly rules: ReadonlyMap<string, ObddRule>;
}

export const isObddSystem = (system: System): system is ObddSystem => system.family === 'obdd';

function build(
  base: string,
  shape: Shape,
  rulesFor: (options: ReadonlySet<string>) => ObddRule[],
): Blueprint['build'] {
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
      moves: new Set(['given', 'step', 'ext']),
      // A line's order comes from steps far above it.
      isStepwise: !options.has('reorder'),
      open: (setting) => new ObddReferee(rules, setting),
    };
  };
}

const BLUEPRINTS: readonly Blueprint[] = [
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
