import { SchematicSystem } from '../../core/rules/schematic-system';
import { codedFactory, listed } from '../factory';
import { schematicCatalogue } from '../schematic/built-in';

const implied = ['ext'];
const coded = (name: string, summary: string, ...options: string[]) =>
  codedFactory(name, summary, ['ext', 'tree', ...options], implied);
const programs = () => schematicCatalogue.find('ldt/01')!.calculus!;

export const obddCatalogue = listed(() => [
  coded(
    'OBDD',
    'Each line is an OBDD, derived by join, projection and weakening (Mikle-Barát 2).',
    'reorder',
    'no-weaken',
  ),
  coded('R-OBDD', 'Each line is a disjunction of OBDDs (Mikle-Barát 3).'),
  {
    name: 'o-eLDT',
    summary: 'Sequents of OBDDs: `eLDT/01` with every path in `order` (Delkos 7.1).',
    options: ['ext', 'tree', 'cut-free'],
    implied,
    build: (name, options) => new SchematicSystem(name, programs(), options, 'o-eLDT', true),
  },
]);
