/** What the panel's page and the extension tell each other. */
import type { Choices, PanelState } from '../../../server/src/service/protocol';

export type ToPage =
  | { readonly kind: 'state'; readonly state: PanelState }
  | { readonly kind: 'notice'; readonly text: string };

export type FromPage =
  | { readonly kind: 'ready' | 'sift' | 'resetOrder' | 'writeOrder' | 'save' }
  | { readonly kind: 'choose'; readonly choices: Choices }
  | { readonly kind: 'reveal'; readonly line: number };
