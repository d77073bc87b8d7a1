import type { Statement } from '../../../grammar/syntax';
import { Fault } from '../logic/fault';
import type { Line } from '../logic/line';
import type { Environment } from './environment';
import type { Surroundings } from './surroundings';

/** The clauses of a DIMACS file, as lines of the system. */
export function readGivenFile(
  statement: Statement<'given-file'>,
  { system }: Environment,
  surroundings: Surroundings,
): Line[] {
  void surroundings;
  throw new Fault(
    'given-file',
    `\`${system.name}\` cannot take its givens from a file.`,
    statement.path,
  );
}
