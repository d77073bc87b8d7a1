/** A small proof that has each form of template and short step. */
import { expect } from 'vitest';

export const LIBRARY = `use eLNDT+
import "std/positive"

def Pos(a, p, b) := a p (a | b)
def t[k](...P) if k <= 0 := 1
def t[k]() := 0
ext t[k](p, ...P) := Pos(t[k](P), p, t[k-1](P))

theorem decreasing[k](...P): t[k+1](P) |- t[k](P)
  case k <= 0         by one*
  case P = ()         by zero*
  case P = (p, ...R)  by pos_replace* decreasing[k](R), decreasing[k-1](R)
qed
`;

export const PROOF = `${LIBRARY}
theorem truth: |- 1  by one

theorem first(p, ...P): p |- t[1](p, P)
  1: p |- p           by id
  2: p |- t[1](p, P)  by pos-r* 1, truth
qed

list Two := a, b
check decreasing[2](Two)
theorem last: a |- t[1](x for x in Two)  by first(a, b)
`;

/** The text with the cursor where `marked` has it. */
export function at(marked, text = PROOF) {
  expect(text).toContain(marked.replace('‸', ''));
  return text.replace(marked.replace('‸', ''), marked);
}
