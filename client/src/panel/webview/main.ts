/** The panel's page. It draws the state that it is sent, and reports what the user does. */
import type { GameState, PanelState, View } from '../../../../server/src/service/protocol';
import type { FromPage, ToPage } from '../messages';
import { button, element, present, prose, toolbar, type Child } from './dom';
import { variableControls } from './variables';
import { Viewport, ZOOM_STEP } from './viewport';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const editor = acquireVsCodeApi();
const send = (message: FromPage) => editor.postMessage(message);
const reveal = (line: number) => send({ kind: 'reveal', line });
const part = (id: string) => document.getElementById(id)!;
const fill = (id: string, children: Child[]) => part(id).replaceChildren(...present(children));
const viewport = new Viewport(part('picture'), reveal);

function tabs({ view, isGame }: PanelState): Child[] {
  const titles: [View, string][] = [
    ['diagram', 'OBDD'],
    ['program', 'Program'],
    ['proof', isGame ? 'Strategy' : 'Proof'],
  ];
  return titles.map(([name, title]) =>
    button(`view ${name}`, title, () => send({ kind: 'choose', choices: { view: name } }), {
      role: 'tab',
      'aria-selected': name === view,
    }),
  );
}

const heading = ({ title, notes, error }: PanelState): Child[] => [
  title !== '' && element('h1', {}, title),
  ...notes.map((note) => element('p', { class: 'note' }, ...prose(note))),
  error && element('p', { class: 'error' }, ...prose(error)),
];

function gameControls({ theorem, rounds, query, outcome }: GameState): Child[] {
  const answers = rounds.map(({ answer }) => answer);
  const answerButton = (action: string, text: string, next: number[], disabled = false) => {
    const choices = { game: { theorem, answers: next } };
    return button(action, text, () => send({ kind: 'choose', choices }), { disabled });
  };
  const undo = answerButton('undo', 'Take back', answers.slice(0, -1), rounds.length === 0);
  const restart = answerButton('restart', 'Start again', [], rounds.length === 0);
  const question = element('span', {}, 'The Prover asks ', element('code', {}, query));
  const bits = [0, 1].map((bit) =>
    answerButton(`answer ${bit}`, `Answer ${bit}`, [...answers, bit]),
  );
  const past = rounds.map((round) => prose(`\`${round.query}\` ↦ ${round.answer}`));
  return [
    toolbar('Play the Adversary', undo, restart),
    query !== undefined && element('p', { class: 'bar question' }, question, ...bits),
    outcome && element('p', { class: 'outcome' }, ...prose(outcome)),
    element('ol', { class: 'rounds' }, ...past.map((round) => element('li', {}, ...round))),
  ];
}

function goalList({ goals, moreGoals }: PanelState): Child[] {
  const list = (kind: 'open' | 'wrong', title: string) => {
    const items = goals
      .filter((goal) => goal.kind === kind)
      .map(({ theorem, text, line }, i) => {
        const parts = [element('code', {}, text), element('small', {}, `in ${theorem}`)];
        const link = button(`${kind} ${i}`, element('span', {}, ...parts), () => reveal(line));
        return element('li', {}, link);
      });
    return items.length > 0
      ? [element('h2', {}, title), element('ul', { class: kind }, ...items)]
      : [];
  };
  return [
    ...list('open', 'Open goals'),
    ...list('wrong', 'Wrong steps'),
    goals.length === 0 && element('p', { class: 'note' }, 'No open goals.'),
    moreGoals > 0 && element('p', { class: 'note' }, `… and ${moreGoals} more.`),
  ];
}

function draw(message: ToPage): void {
  const focused = document.activeElement?.getAttribute('data-action');
  const state = message.kind === 'state' ? message.state : undefined;
  const { controls, game } = state ?? {};
  fill('tabs', state ? tabs(state) : []);
  if (message.kind === 'state') fill('heading', heading(message.state));
  else fill('heading', [element('p', { class: 'note' }, message.text)]);
  if (controls) fill('controls', variableControls(controls, state!.view === 'diagram', send));
  else fill('controls', game ? gameControls(game) : []);
  fill('goals', state ? goalList(state) : []);
  part('tools').hidden = !state?.svg;
  viewport.show(state?.svg, `${state?.view} ${state?.title}`);
  if (focused && document.hasFocus())
    document.querySelector<HTMLElement>(`[data-action="${CSS.escape(focused)}"]`)?.focus();
}

fill('tools', [
  button('zoom out', '−', () => viewport.zoom(1 / ZOOM_STEP), { title: 'Zoom out' }),
  button('zoom in', '+', () => viewport.zoom(ZOOM_STEP), { title: 'Zoom in' }),
  button('fit', 'Fit', () => viewport.fit(), { title: 'Show the whole picture' }),
  button('save', 'Save SVG', () => send({ kind: 'save' })),
]);
part('tools').hidden = true;
window.addEventListener('message', ({ data }: MessageEvent<ToPage | undefined>) => {
  if (data?.kind === 'state' || data?.kind === 'notice') draw(data);
});
send({ kind: 'ready' });
