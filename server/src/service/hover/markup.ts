/**
 * The pieces of a hover's Markdown. Text from a proof goes only into code, where Markdown reads
 * nothing. It is printed from formulas and names, which hold no backtick.
 */
import type { Position } from '../../../../grammar/source';
import type { Span } from '../../../../grammar/syntax';
import { describeCounters, type Bindings } from '../../notation/integers';
import type { Theme } from '../../render/svg';

export interface PictureSupport {
  /** Undefined if the client shows no images. */
  readonly theme?: Theme;
  /** Undefined if the client has no panel. */
  readonly panelLink?: string;
}

export interface HoverContent {
  readonly span: Span;
  readonly paragraphs: readonly (string | false | undefined)[];
}

export const code = (text: string): string => `\`${text}\``;

export const block = (text: string, language = 'text'): string =>
  `\`\`\`${language}\n${text}\n\`\`\``;

export function image(description: string, svg: string): string {
  const bytes = Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte));
  return `![${description}](data:image/svg+xml;base64,${btoa(bytes.join(''))})`;
}

export function linkToPanel(place: { uri: string; position: Position }): string {
  const escape = (mark: string) => `%${mark.charCodeAt(0).toString(16)}`;
  const query = encodeURIComponent(JSON.stringify([place])).replace(/[()]/g, escape);
  return `[Open in panel](command:ramus.showPanel?${query})`;
}

/** Empty outside loops. */
export function whichInstance(bindings: Bindings): string {
  const counters = describeCounters(bindings);
  return counters && `the instance ${code(counters)}`;
}

export const inOneLine = (parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(' · ');

/** For clients that read no Markdown. */
export const withoutMarkup = (markdown: string): string =>
  markdown.replace(/^```\w*\n|\n```$|`|\*\*/gm, '');
