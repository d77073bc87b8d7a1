/** From the bytes of a SAT solver's proof, in any format, to a checker. */
import type { ProofChecker } from '../checkers/checker';
import { asPlainText, FormatError, sniffing, type ChunkReader } from '../ascii';
import { BinarySteps } from './binary-steps';
import { binaryHasHints, HEAD_LENGTH, isBinary, pastComments, textHasHints } from './detect';
import type { StepReader } from './step-reader';
import { TextSteps } from './text-steps';

export interface ProofFormat {
  readonly isBinary: boolean;
  /** LRAT has; DRUP, DRAT and DPR have not. */
  readonly hasHints: boolean;
}

export interface ReadProof {
  readonly format: ProofFormat;
  /** It has been given every whole step before the first flaw. */
  readonly checker: ProofChecker;
  /** Why the proof could not be read to its end. */
  readonly flaw: string | undefined;
  readonly lineOf: (step: number) => number | undefined;
}

export class ProofReader implements ChunkReader<ReadProof> {
  private checker: ProofChecker | undefined;
  private flaw: string | undefined;
  private readonly reader = sniffing(HEAD_LENGTH, (head) =>
    isBinary(head)
      ? this.startBinary(head)
      : asPlainText(
          head,
          pastComments((line) => sniffing(HEAD_LENGTH, (text) => this.startText(text, line))),
        ),
  );

  constructor(
    private readonly inputCount: number,
    private readonly checkerFor: (format: ProofFormat) => ProofChecker,
  ) {}

  /** The rest of the proof need not be fed. */
  get isDone(): boolean {
    return this.flaw !== undefined || this.checker?.isSettled === true;
  }

  feed(bytes: Uint8Array): void {
    this.reader.feed(bytes);
  }

  finish(): ReadProof {
    return this.reader.finish();
  }

  private startBinary(head: Uint8Array): ChunkReader<ReadProof> {
    const hasHints = binaryHasHints(head, this.inputCount);
    return this.start(
      { isBinary: true, hasHints },
      (checker) => new BinarySteps(checker, hasHints),
    );
  }

  private startText(head: Uint8Array, line: number): ChunkReader<ReadProof> {
    const hasHints = textHasHints(head, this.inputCount);
    return this.start(
      { isBinary: false, hasHints },
      (checker) => new TextSteps(checker, hasHints, line),
    );
  }

  private start(
    format: ProofFormat,
    stepsFor: (checker: ProofChecker) => StepReader,
  ): ChunkReader<ReadProof> {
    const checker = (this.checker = this.checkerFor(format));
    const steps = stepsFor(checker);
    return {
      feed: (bytes) => this.attempt(() => steps.feed(bytes)),
      finish: () => {
        this.attempt(() => {
          if (steps.finish().endsInsideStep)
            throw new FormatError('it ends inside a step, so it may be cut short');
        });
        return { format, checker, flaw: this.flaw, lineOf: (step) => steps.lineOf(step) };
      },
    };
  }

  private attempt(action: () => void): void {
    try {
      if (!this.isDone) action();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.flaw = error.message;
    }
  }
}
