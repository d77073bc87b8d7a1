import { grouped } from '../../core/budget';
import { MAX_VARIABLE } from '../cnf';
import type { ProofChecker } from '../checkers/checker';
import type { ChunkReader } from '../ascii';

export const TOO_LARGE = `a number above ${grouped(MAX_VARIABLE)}, the limit`;

/** Cuts a proof into steps for a checker, until that is settled. Throws a `FormatError`. */
export interface StepReader extends ChunkReader<{ readonly endsInsideStep: boolean }> {
  /** The line on which a step ends, if the proof is text. */
  lineOf(step: number): number | undefined;
}

export type StepSink = Pick<ProofChecker, 'add' | 'delete' | 'isSettled'>;
