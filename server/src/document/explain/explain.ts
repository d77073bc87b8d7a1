/** Puts a refusal into words. This runs only after the kernel has said no, and only if the error is shown. */
import type { Reasons, Refusal } from '../../kernel/refusal';
import { LimitError, withinLimits } from '../../logic/budget';
import type { Explanation, Problem } from '../problem';
import { clauseWording } from './clauses';
import { gameWording } from './games';
import { kernelWording } from './kernel';
import { locate } from './locate';
import { obddWording } from './obdd';
import {
  capitalised,
  nameOf,
  type Circumstances,
  type Scene,
  type Worded,
  type Wording,
} from './scene';
import { schematicWording } from './schematic';

const WORDING: Wording<keyof Reasons> = {
  ...kernelWording,
  ...schematicWording,
  ...clauseWording,
  ...obddWording,
  ...gameWording,
};

function word<Code extends keyof Reasons>(refusal: Refusal<Code>, scene: Scene): Worded {
  const worded = WORDING[refusal.code](refusal, scene);
  return typeof worded === 'string' ? { message: worded } : worded;
}

function explain(refusal: Refusal, scene: Scene): Explanation {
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

export function explainRefusal(refusal: Refusal, circumstances: Circumstances): Problem {
  const carrier = refusal.at && circumstances.entryOf(refusal.at);
  const actual = carrier ? { ...circumstances, place: carrier, move: refusal.at } : circumstances;
  const { source, bindings } = actual.place;
  const known = new Map<boolean, Explanation>();
  return {
    source,
    bindings,
    severity: 'error',
    code: refusal.code,
    explain: (isBrief) => {
      if (!known.has(isBrief)) known.set(isBrief, explain(refusal, { ...actual, isBrief }));
      return known.get(isBrief)!;
    },
  };
}
