/** Which translations lead from one system to another. */
import type { System } from '../core/system';
import { builtInNames, findBuiltIn, systemNamed } from '../systems/catalogue';
import { hasRulesOf } from '../systems/schematic/inclusion';
import { blockwiseToResolution } from './clauses/blockwise-to-resolution';
import { erToBc } from './clauses/er-to-bc';
import { fregeToEr, lkToEr } from './clauses/limited-extension';
import { ratToBc } from './clauses/rat-to-bc';
import { obddToOrdered } from './diagrams/obdd-to-ordered';
import { obddToRObdd } from './diagrams/obdd-to-r-obdd';
import { resolutionToObdd } from './diagrams/resolution-to-obdd';
import { directTranslation } from './frege/direct';
import { sequentsToFrege } from './frege/sequents';
import { extensionToSubstitution } from './frege/substitution';
import { tableauToGentzen } from './frege/tableau';
import { fromCases, fromNested } from './lukasiewicz/from-cases';
import { fromHypersequents } from './lukasiewicz/from-hypersequents';
import { fromNatural } from './lukasiewicz/from-natural';
import { betweenGrammars, fromPositive } from './programs/grammars';
import { toNormalForm } from './programs/normal-form';
import { throughThresholds } from './programs/pseudo-negation';
import { toStrategy } from './strategies/to-strategy';
import type { Translation } from './translation';

/** Of two routes of one length, the one with the earlier translation is taken. */
const TRANSLATIONS = [
  ...[betweenGrammars, fromPositive, toNormalForm, throughThresholds, toStrategy],
  ...[resolutionToObdd, obddToRObdd, obddToOrdered],
  ...[directTranslation, sequentsToFrege, extensionToSubstitution, tableauToGentzen],
  ...[fromCases, fromNested, fromNatural, fromHypersequents],
  ...[erToBc, ratToBc, blockwiseToResolution, lkToEr, fregeToEr],
];

export interface Leg {
  readonly translation: Translation;
  readonly target: System;
}

/** Options that only forbid proofs, and options that only allow more. */
const RESTRICTIONS = [
  'tree',
  'cut-free',
  'regular',
  'ordered',
  'no-new-vars',
  'no-weaken',
  'reversible',
];
const LIBERTIES = ['ext', 'subst', 'deletion', 'reorder'];
/** Each of these has all the rules of those listed for it. */
const STRONGER: Record<string, readonly string[] | undefined> = {
  RAT: ['BC'],
  SBC: ['BC'],
  PR: ['BC', 'RAT', 'SBC'],
};

/** Equal for equal systems. A user's system may have a built-in name, but never gets the built-in's key. */
function keyOf({ base, options, calculus }: System): string {
  const isBuiltIn = !calculus || findBuiltIn(calculus.name)?.calculus === calculus;
  return [isBuiltIn ? base : '', ...[...options].sort()].join(' ');
}

/** Whether each proof in `narrow` is one in `wide` as it stands. */
export function includes(wide: System, narrow: System): boolean {
  if (hasRulesOf(wide, narrow)) return true;
  // A calculus may have any name, so only its rules can judge it.
  if (wide.calculus || narrow.calculus) return false;
  if (wide.base !== narrow.base && !STRONGER[wide.base]?.includes(narrow.base)) return false;
  const lacking = (a: System, b: System) =>
    [...a.options].filter((option) => !b.options.has(option));
  return (
    lacking(narrow, wide).every((option) => RESTRICTIONS.includes(option)) &&
    lacking(wide, narrow).every((option) => LIBERTIES.includes(option))
  );
}

/** A shortest route to each system that translations reach, the nearest first. The start has the empty route. */
function routesFrom(start: System): { system: System; legs: Leg[] }[] {
  const routes = new Map([[keyOf(start), { system: start, legs: [] as Leg[] }]]);
  for (const { system, legs } of routes.values()) {
    for (const translation of TRANSLATIONS) {
      for (const target of translation.targets(system).map(systemNamed)) {
        if (!routes.has(keyOf(target)))
          routes.set(keyOf(target), { system: target, legs: [...legs, { translation, target }] });
      }
    }
  }
  return [...routes.values()];
}

/** The legs after which the proofs stand in a system that `goal` includes. A route to the goal itself is preferred. */
export function findRoute(start: System, goal: System): Leg[] | undefined {
  if (includes(goal, start)) return [];
  const routes = routesFrom(start).slice(1);
  const exact = routes.find(({ system }) => keyOf(system) === keyOf(goal));
  return (exact ?? routes.find(({ system }) => includes(goal, system)))?.legs;
}

/** The names of the other systems that proofs can be translated to, the nearest first. */
export function reachableFrom(start: System): string[] {
  const reached = routesFrom(start).map(({ system }) => system);
  const wider = builtInNames()
    .filter((name) => !name.includes('(k)'))
    .map(systemNamed)
    .filter((system) => reached.some((narrow) => includes(system, narrow)));
  const byKey = new Map<string, string>();
  for (const system of [...reached, ...wider])
    if (!byKey.has(keyOf(system))) byKey.set(keyOf(system), system.name);
  return [...byKey.values()].slice(1);
}
