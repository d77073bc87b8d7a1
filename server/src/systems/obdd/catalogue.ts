import { SchematicSystem } from '../../core/rules/schematic-system';
import { codedFactory, listed } from '../factory';
import { schematicCatalogue } from '../schematic/built-in';

const implied = ['ext'];

export const obddCatalogue = listed(() => [
  {
    ...codedFactory(
      'OBDD',
      'Each line is an OBDD, derived by join, projection and weakening (Mikle-Barát 2).',
      ['ext', 'tree', 'reorder', 'no-weaken'],
    ),
    implied,
  },
  {
    ...codedFactory('R-OBDD', 'Each line is a disjunction of OBDDs (Mikle-Barát 3).', [
      'ext',
      'tree',
    ]),
    implied,
  },
  {
    name: 'o-eLDT',
    summary: 'Sequents of OBDDs: `eLDT/01` with every path in `order` (Delkos 7.1).',
    options: ['ext', 'tree', 'cut-free'],
    implied,
    build: (name, options) =>
      new SchematicSystem(
        name,
        schematicCatalogue.find('ldt/01')!.calculus!,
        options,
        'o-eLDT',
        true,
      ),
  },
]);
