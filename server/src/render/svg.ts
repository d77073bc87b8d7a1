/** SVG text. Colours are attributes, so that no style is needed and a page's classes can override them. */
import type { Tone } from './graph';

export type Theme = 'light' | 'dark';

export interface Palette {
  readonly background: string;
  readonly text: string;
  readonly line: string;
  readonly lit: string;
  readonly tones: Readonly<Record<Tone, readonly [fill: string, outline: string]>>;
}

export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    background: '#ffffff',
    text: '#1f2328',
    line: '#57606a',
    lit: '#d45d00',
    tones: {
      plain: ['#e8f1fc', '#2f6fbd'],
      true: ['#d9f4df', '#1a7f37'],
      false: ['#eceef1', '#57606a'],
      named: ['#f1e9fd', '#7a4cc9'],
      wrong: ['#ffe3e1', '#cf222e'],
      open: ['#fff3c4', '#9a6700'],
      faint: ['#ffffff', '#8c959f'],
    },
  },
  dark: {
    background: '#202020',
    text: '#e8eaed',
    line: '#aab2bb',
    lit: '#ffa94d',
    tones: {
      plain: ['#1d3450', '#6cb0ff'],
      true: ['#1b3d26', '#56d364'],
      false: ['#33373d', '#aab2bb'],
      named: ['#362a52', '#bd9bff'],
      wrong: ['#542426', '#ff7b72'],
      open: ['#4a3b12', '#e3b341'],
      faint: ['#202020', '#7d858f'],
    },
  },
};

/** Markup with its size in pixels. */
export interface Drawing {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

export const FONT_SIZE = 12;

export const escapeXml = (text: string): string =>
  text.replace(/[^\P{Cc}\n]/gu, ' ').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

type SvgAttributes = Readonly<Record<string, string | number | undefined>>;

export const rounded = (value: number): number => Math.round(value * 10) / 10;

/** `content` is markup. */
export function element(name: string, attributes: SvgAttributes, content = ''): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined)
      tag += ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`;
  }
  return content ? `<${tag}>${content}</${name}>` : `<${tag}/>`;
}

/** Text centred on a point. */
export function label(
  text: string,
  x: number,
  y: number,
  size = FONT_SIZE,
  attributes?: SvgAttributes,
): string {
  const fontSize = size === FONT_SIZE ? undefined : size;
  const placed = { x, y: y + 0.35 * size, 'font-size': fontSize, ...attributes };
  return element('text', placed, escapeXml(text));
}

export const moved = ({ markup }: Drawing, x: number, y: number): string =>
  element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, markup);

/** A whole image. It has its own background, so it is legible on any page. */
export function svgDocument({ markup, width, height }: Drawing, theme: Theme, scale = 1): string {
  const { background, text } = PALETTES[theme];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: Math.floor(width * scale),
    height: Math.floor(height * scale),
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    'font-family': 'Menlo,DejaVu Sans Mono,Consolas,monospace',
    'font-size': FONT_SIZE,
    'text-anchor': 'middle',
    fill: text,
  };
  const ground = element('rect', { class: 'ground', width, height, rx: 4, fill: background });
  return element('svg', attributes, ground + markup);
}
