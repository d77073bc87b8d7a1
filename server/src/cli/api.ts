/** The package's entry point for scripts. The build ships `api-types.d.ts` as its declarations. */
import { checkText } from '../elaborate/document';
import { summariseObdd } from '../service/pictures/obdd-report';
import type * as Api from './api-types';
import { canonicalPath, diskHost } from './files';
import { reportOf } from './report';

function integers(
  values: Readonly<Record<string, number | undefined>>,
  least: number,
): [string, number][] {
  return Object.entries(values).flatMap(([name, value]): [string, number][] => {
    if (value === undefined) return [];
    if (Number.isSafeInteger(value) && value >= least) return [[name, value]];
    throw new TypeError(`${name} must be ${least > 0 ? 'a positive' : 'an'} integer, not ${value}`);
  });
}

export const check: typeof Api.check = (
  text,
  { path = '-', parameters = {}, budgets = {} } = {},
) => {
  if (typeof text !== 'string') throw new TypeError('check takes the text of a file, as a string');
  const options = {
    host: diskHost,
    isOneOff: true,
    parameters: new Map(integers(parameters, -Infinity)),
    budgets: Object.fromEntries(integers({ ...budgets }, 1)),
  };
  return reportOf(path, checkText(canonicalPath(path), text, options));
};

export const obdd: typeof Api.obdd = summariseObdd;
