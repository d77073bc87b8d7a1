/** The list of variables: their order, and an assignment to them. */
import type { Controls } from '../../../../server/src/service/protocol';
import type { FromPage } from '../messages';
import { button, element, toolbar, type Child } from './dom';

const MAX_VALUE_BUTTONS = 5;

type Send = (message: FromPage) => void;

function valuePicker(
  { name, values }: Controls['variables'][number],
  chosen: number | undefined,
  choose: (value: number | undefined) => void,
): Child[] {
  if (values.length <= MAX_VALUE_BUTTONS) {
    return values.map((text, value) =>
      button(`set ${name} ${value}`, text, () => choose(value === chosen ? undefined : value), {
        class: 'value',
        'aria-pressed': value === chosen,
        title: `Set ${name} to ${text}`,
      }),
    );
  }
  const list = element('select', { 'data-action': `set ${name}`, 'aria-label': name });
  for (const text of ['', ...values]) list.append(element('option', {}, text));
  list.selectedIndex = (chosen ?? -1) + 1;
  list.addEventListener('change', () =>
    choose(list.selectedIndex > 0 ? list.selectedIndex - 1 : undefined),
  );
  return [list];
}

function variableRows(
  { variables, assignment }: Controls,
  canReorder: boolean,
  send: Send,
): Child[] {
  const names = variables.map(({ name }) => name);
  const values = new Map(assignment);
  const reorder = (from: number, to: number) => {
    const order = names.toSpliced(from, 1).toSpliced(to, 0, names[from]);
    send({ kind: 'choose', choices: { order } });
  };
  let dragged: number | undefined;
  return variables.map((variable, i) => {
    const { name } = variable;
    const choose = (value: number | undefined) => {
      if (value === undefined) values.delete(name);
      else values.set(name, value);
      send({ kind: 'choose', choices: { assignment: [...values] } });
    };
    const arrow = (direction: string, sign: string, to: number) =>
      canReorder &&
      button(`${direction} ${name}`, sign, () => reorder(i, to), {
        class: 'quiet',
        title: `Move ${name} ${direction}`,
        disabled: names[to] === undefined,
      });
    const row = element(
      'li',
      { 'data-variable': name, draggable: canReorder },
      arrow('earlier', '‹', i - 1),
      element('code', {}, name),
      ...valuePicker(variable, values.get(name), choose),
      arrow('later', '›', i + 1),
    );
    row.addEventListener('dragstart', () => (dragged = i));
    row.addEventListener('dragover', (event) => event.preventDefault());
    row.addEventListener('drop', () => dragged !== undefined && reorder(dragged, i));
    return row;
  });
}

export function variableControls(controls: Controls, canReorder: boolean, send: Send): Child[] {
  const { canSift, isReordered, assignment } = controls;
  const command = (kind: 'sift' | 'writeOrder' | 'resetOrder', text: string, isOn: boolean) =>
    canReorder && button(kind, text, () => send({ kind }), { disabled: !isOn });
  const clear = () => send({ kind: 'choose', choices: { assignment: [] } });
  return [
    toolbar(
      'Variables',
      command('sift', 'Sift', canSift),
      command('writeOrder', 'Write order', isReordered),
      command('resetOrder', 'Reset order', isReordered),
      button('clear', 'Clear values', clear, { disabled: assignment.length === 0 }),
    ),
    element('ol', { class: 'variables' }, ...variableRows(controls, canReorder, send)),
  ];
}
