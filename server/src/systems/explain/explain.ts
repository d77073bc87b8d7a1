/** Puts an error into words. This runs only after the core has said no, and only if the error is shown. */
import { LimitError, withinLimits } from '../../core/budget';
import type { CheckError, ErrorDetails } from '../../core/errors';
import { clauseSetWording } from '../clauses/explain/clause-sets';
import { redundancyWording } from '../clauses/explain/redundancy';
import { resolutionWording } from '../clauses/explain/resolution';
import { resourceWording } from '../clauses/explain/resources';
import { sumWording } from '../clauses/explain/sherali-adams';
import { gameWording } from '../games/explain';
import { obddWording } from '../obdd/explain/explain';
import { schematicWording } from '../schematic/explain/explain';
import { commonWording } from './common';
import { capitalised, nameOf } from './context';
import type { ErrorContext, Explanation, Worded, Wording } from './context';
import { locate } from './locate';

const WORDING: Wording = {
  ...commonWording,
  ...schematicWording,
  ...resolutionWording,
  ...redundancyWording,
  ...clauseSetWording,
  ...resourceWording,
  ...sumWording,
  ...obddWording,
  ...gameWording,
};

const TOO_LARGE = 'This step is refused, and is too large to explain.';

function word<Code extends keyof ErrorDetails>(error: CheckError<Code>, context: ErrorContext) {
  const worded = WORDING[error.code](error, context);
  return typeof worded === 'string' ? { message: worded } : worded;
}

export function explain(error: CheckError, context: ErrorContext): Explanation {
  const attempt = withinLimits(() => word(error, context));
  const worded: Worded = attempt instanceof LimitError ? { message: TOO_LARGE } : attempt;
  const { syntax } = context.place.source;
  const formula = worded.formula ?? error.formula;
  const citation = context.cited.findLast(({ premise }) => premise === error.premise)?.node;
  const obstacle = error.obstacle && context.entryOf(error.obstacle);
  const { message, countermodel } = worded;
  const at = worded.at ?? (formula && locate(formula, context)) ?? citation;
  const related = obstacle && {
    source: obstacle.source,
    message: `${capitalised(nameOf(error.obstacle!, context))} is here.`,
  };
  return { message, at: at ?? ('line' in syntax ? syntax.line : undefined), countermodel, related };
}
