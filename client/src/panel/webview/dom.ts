/** Builds elements. Text always goes in as text. */

export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && (value !== false || name.startsWith('aria-')))
      made.setAttribute(name, String(value));
  made.append(...present(children));
  return made;
}

/** `action` names it for tests, and keeps the focus on it when the page is drawn again. */
export function button(
  action: string,
  content: Child,
  onClick: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const made = element('button', { 'data-action': action, ...attributes }, content);
  made.addEventListener('click', onClick);
  return made;
}

/** What stands between backticks is code. */
export const prose = (text: string): Child[] =>
  text.split('`').map((part, i) => (i % 2 === 1 ? element('code', {}, part) : part));

/** A row of controls under a heading. */
export const toolbar = (title: string, ...controls: Child[]) =>
  element('div', { class: 'bar' }, element('h2', {}, title), ...controls);
