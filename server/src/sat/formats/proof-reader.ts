/** From the bytes of a SAT solver's proof, in any format, to a checker. */
import type { SatChecker } from '../checkers/checker';
import { BinarySteps } from './binary-steps';
import { asPlainText, FormatError, sniffing, type ChunkReader } from './bytes';
import { binaryHasHints, HEAD_LENGTH, isBinary, pastComments, textHasHints } from './detect';
import { TextSteps } from './text-steps';

export interface ProofFormat {
  readonly isBinary: boolean;
  /** LRAT has hints, and DRUP, DRAT and DPR have none. */
  readonly hasHints: boolean;
}

export interface ReadProof {
  readonly format: ProofFormat;
  /** It has been given every whole step before the first that cannot be read. */
  readonly checker: SatChecker;
  /** Why the proof could not be read to its end. */
  readonly readError: string | undefined;
  /** The line on which a step ends, if the proof is text. */
  readonly lineOf: (step: number) => number | undefined;
}

export class ProofReader implements ChunkReader<ReadProof> {
  private checker: SatChecker | undefined;
  private readError: string | undefined;
  private readonly reader = sniffing(HEAD_LENGTH, (head) => {
    const { inputCount } = this;
    if (isBinary(head))
      return this.start({ isBinary: true, hasHints: binaryHasHints(head, inputCount) });
    const startText = (line: number) =>
      sniffing(HEAD_LENGTH, (text) =>
        this.start({ isBinary: false, hasHints: textHasHints(text, inputCount) }, line),
      );
    return asPlainText(head, pastComments(startText));
  });

  constructor(
    private readonly inputCount: number,
    private readonly checkerFor: (format: ProofFormat) => SatChecker,
  ) {}

  /** The rest of the proof need not be fed. */
  get isDone(): boolean {
    return this.readError !== undefined || this.checker?.isDone === true;
  }

  feed(bytes: Uint8Array): void {
    this.reader.feed(bytes);
  }

  finish(): ReadProof {
    return this.reader.finish();
  }

  private start(format: ProofFormat, firstLine = 1): ChunkReader<ReadProof> {
    const checker = (this.checker = this.checkerFor(format));
    const text = format.isBinary ? undefined : new TextSteps(checker, format.hasHints, firstLine);
    const steps = text ?? new BinarySteps(checker, format.hasHints);
    return {
      feed: (bytes) => this.attempt(() => steps.feed(bytes)),
      finish: () => {
        this.attempt(() => {
          if (steps.finish().endsInsideStep)
            throw new FormatError('it ends inside a step, so it may be cut short');
        });
        return { format, checker, readError: this.readError, lineOf: (step) => text?.lineOf(step) };
      },
    };
  }

  private attempt(action: () => void): void {
    try {
      if (!this.isDone) action();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.readError = error.message;
    }
  }
}
