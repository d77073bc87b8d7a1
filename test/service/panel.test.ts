import { expect, test } from 'vitest';
import { PanelSession } from '../../client/src/panel/session';
import { claim, GAME, labelsIn, litIn, nodesIn, useServer } from '../support/pictures';

const session = useServer();
const panel = (marked, choices) => session.ask('ramus/panel', marked, choices);
const namesOf = ({ controls }) => controls.variables.map(({ name }) => name);

const PAIRS = claim('a1 & b1 ‸| a2 & b2 | a3 & b3');
const PROOF = `use eLNDT
ext e := 0 p (q | r)
theorem t: e |- q
  1: 0 |- q, p            by zero*
  2: p, q | r |- p        by sorry
  3: 0 p (q | r) |- p     by sorry
  4: e |- q               by ext-l 3
qed`;
const at = (part) => PROOF.replace(part.replace('‸', ''), part);

test('the order can be rearranged and sifted', async () => {
  expect((await panel(PAIRS)).notes[0]).toContain('14 nodes');
  const chosen = await panel(PAIRS, { order: ['b3', 'a3', 'b2', 'a2', 'b1', 'a1'] });
  expect(labelsIn(chosen.svg).slice(0, 6)).toEqual(['b3', 'a3', 'b2', 'a2', 'b1', 'a1']);
  expect(chosen.controls.isReordered).toBe(true);
  expect((await panel(PAIRS, { sifts: true })).notes).toContain(
    'Sifting took it from 14 nodes to 6.',
  );
});

test('an order is written after `use`, or into the `order` in force', async () => {
  const edit = (text) => session.ask('ramus/orderEdit', text, { order: ['q', 'p'] });
  const end = { line: 0, character: 16 };
  expect(await edit(claim('p ‸& q', 'Frege # note'))).toEqual({
    range: { start: end, end },
    newText: '\norder q, p',
  });
  const { range, newText } = await edit(`${claim('p ‸& q', 'Frege\norder p, z, q')}\norder y`);
  expect([range.start.line, newText]).toEqual([1, 'order q, z, p']);
});

test('an assignment lights its path as far as it goes', async () => {
  const lit = async (...assignment) => litIn((await panel(claim('p ‸& q'), { assignment })).svg);
  expect(await lit()).toEqual([]);
  expect(await lit(['p', 1])).toEqual(['p', 'q']);
  expect(await lit(['p', 0], ['q', 1])).toEqual(['p', '0']);
  expect(await lit(['p', 1], ['q', 1])).toEqual(['p', 'q', '1']);
});

test('a wrong step opens on its countermodel', async () => {
  const { title, svg, error, controls } = await panel(at('4: ‸e'));
  expect(title).toBe('e |- q');
  expect(error).toContain('false when');
  expect(Object.fromEntries(controls.assignment)).toEqual({ p: 1, q: 0, r: 1 });
  expect(litIn(svg)).toEqual(['p', 'q', 'r', '0']);
});

test('the program has extension variables and nondeterminism as nodes', async () => {
  const { svg } = await panel(at('t: ‸e'), { view: 'program', assignment: [['p', 1]] });
  expect(labelsIn(svg)).toEqual(['e', 'p', '0', '∨', 'q', 'r']);
  expect(litIn(svg)).toEqual(['e', 'p', '∨', 'q', 'r']);
});

test('the proof marks wrong and open steps, and knows their lines', async () => {
  const { svg, goals } = await panel(at('‸1: 0'), { view: 'proof' });
  const nodes = nodesIn(svg).sort((a, b) => a.line - b.line);
  expect(nodes.map(({ line, tone, isLit }) => [line, tone, isLit])).toEqual([
    [3, 'plain', true],
    [4, 'open', false],
    [5, 'open', false],
    [6, 'wrong', false],
  ]);
  expect(goals.map(({ kind, text, line }) => [kind, text, line])).toEqual([
    ['open', '2: p, q | r |- p', 4],
    ['open', '3: 0 p (q | r) |- p', 5],
    ['wrong', '4: e |- q', 6],
  ]);
});

test('large things are drawn in part, and say so', async () => {
  const long = `use LK\ntheorem t: p |- p\ns[0]: p |- p by id\nfor i in 1..5000
s[i]: p |- p by struct s[i-1]\nend\n‸qed`;
  const proof = await panel(long, { view: 'proof' });
  expect(proof.notes).toEqual(['5,001 lines, of which the 200 nearest are drawn']);
  const wide = claim('‸or(p[i] for i in 1..5000)');
  expect((await panel(wide, { view: 'program' })).notes[0]).toContain('Only the 400 nodes');
  expect((await panel(wide)).notes[1]).toContain('too large to draw');
});

test('the user plays the Adversary', async () => {
  const play = (...answers) => panel(GAME, { game: { theorem: 'middle', answers } });
  expect((await play()).game).toEqual({ theorem: 'middle', rounds: [], query: 'e' });
  const won = await play(0, 0);
  expect(won.game.rounds.map(({ query }) => query)).toEqual(['e', '~e']);
  expect(won.game.outcome).toMatch(/^The Prover wins/);
  expect(litIn(won.svg)).toEqual(['e', '~e', 'win']);
  expect((await play(0, 1)).game.outcome).toContain('no move here');
  expect((await play(1, 0, 0)).game.outcome).toContain('no simple contradiction');
  const other = await panel(GAME, { game: { theorem: 'other', answers: [1] } });
  expect(other.game.rounds).toEqual([]);
});

test("the extension keeps the user's choices while the server is away", async () => {
  const [posted, edits] = [[], []];
  let isDown = false;
  const client = new PanelSession({
    request: (method, params) =>
      isDown ? Promise.reject(new Error('stopped')) : session.server.request(method, params),
    post: (message) => posted.push(message),
    applyEdits: async (uri, [{ newText }]) => edits.push(newText),
  });
  const place = await session.server.open(PAIRS);
  await client.moveTo(place);
  await client.receive({ kind: 'sift' });
  await client.receive({ kind: 'choose', choices: { assignment: [['a1', 1]] } });
  const before = posted.at(-1).state;
  expect(before.notes[0]).toContain('6 nodes');
  isDown = true;
  await client.refresh();
  expect(posted.at(-1).text).toContain('stopped');
  isDown = false;
  await client.refresh();
  expect(posted.at(-1).state).toEqual(before);
  await client.receive({ kind: 'writeOrder' });
  expect(edits).toEqual([`\norder ${namesOf(before).join(', ')}`]);
  await client.moveTo({ ...place, position: { line: 2, character: 0 } });
  expect(posted.at(-1).state.controls.assignment).toEqual([]);
});
