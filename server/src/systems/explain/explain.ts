/** Puts an error into words. This runs only after the core has said no, and only if the error is shown. */
import { LimitError, withinLimits } from '../../core/budget';
import type { CheckError, ErrorDetails } from '../../core/errors';
import { clauseWording } from '../clauses/explain/explain';
import { gameWording } from '../games/explain';
import { obddWording } from '../obdd/explain/explain';
import { schematicWording } from '../schematic/explain/explain';
import { commonWording } from './common';
import { capitalised, nameOf } from './context';
import type { ErrorContext, Explanation, Worded, Wording } from './context';
import { locate } from './locate';

const WORDING: Wording<keyof ErrorDetails> = {
  ...commonWording,
  ...schematicWording,
  ...clauseWording,
  ...obddWording,
  ...gameWording,
};

function word<Code extends keyof ErrorDetails>(
  refusal: CheckError<Code>,
  scene: ErrorContext,
): Worded {
  const worded = WORDING[refusal.code](refusal, scene);
  return typeof worded === 'string' ? { message: worded } : worded;
}

export function explain(refusal: CheckError, scene: ErrorContext): Explanation {
  const attempt = withinLimits(() => word(refusal, scene));
  const worded =
    attempt instanceof LimitError
      ? { message: 'This step is refused, and is too large to explain.' }
      : attempt;
  const { syntax } = scene.place.source;
  const formula = worded.formula ?? refusal.formula;
  const citation = scene.cited.findLast(({ premise }) => premise === refusal.premise)?.node;
  const obstacle = refusal.obstacle && scene.entryOf(refusal.obstacle);
  return {
    message: worded.message,
    at:
      worded.at ??
      (formula && locate(formula, scene)) ??
      citation ??
      ('line' in syntax ? syntax.line : undefined),
    countermodel: worded.countermodel,
    related: obstacle && {
      source: obstacle.source,
      message: `${capitalised(nameOf(refusal.obstacle!, scene))} is here.`,
    },
  };
}
