/** What the panel is looking at and what the user has chosen. The server keeps no state, so it may restart. */
import type { TextEdit } from 'vscode-languageclient';
import type { Choices, PanelState, PositionRequest } from '../../../server/src/service/protocol';
import type { FromPage, ToPage } from './messages';

/** What a session needs from the editor. */
export interface PanelHost {
  request<Result>(method: string, params: object): Promise<Result>;
  post(message: ToPage): void;
  reveal(uri: string, line: number): Promise<unknown>;
  applyEdits(uri: string, edits: TextEdit[]): Promise<unknown>;
  save(uri: string, name: string, svg: string): Promise<unknown>;
}

const NOTHING_OPEN = 'Open a Ramus file, and the panel follows the cursor.';

export class PanelSession {
  private place: PositionRequest | undefined;
  private choices: Choices = {};
  private state: PanelState | undefined;
  private sifts = false;
  private isBusy = false;
  private isStale = false;

  constructor(private readonly editor: PanelHost) {}

  get uri(): string | undefined {
    return this.place?.textDocument.uri;
  }

  /** An order lasts while the file is the same, and an assignment while the line is. */
  async moveTo(place: PositionRequest, isVisible = true): Promise<void> {
    if (place.textDocument.uri !== this.uri) this.choices = { view: this.choices.view };
    else if (place.position.line !== this.place!.position.line)
      this.choose({ assignment: undefined });
    this.place = place;
    if (isVisible) await this.refresh();
  }

  choose(choices: Choices): void {
    this.choices = { ...this.choices, ...choices };
  }

  async receive(message: FromPage): Promise<void> {
    const { editor, uri, state } = this;
    switch (message.kind) {
      case 'reveal':
        if (uri) await editor.reveal(uri, message.line);
        return;
      case 'save':
        if (uri && state?.svg) await editor.save(uri, `${state.view}.svg`, state.svg);
        return;
      case 'writeOrder':
        await this.writeOrder();
        break;
      case 'resetOrder':
        this.choose({ order: undefined });
        break;
      case 'sift':
        this.sifts = true;
        break;
      case 'choose':
        this.choose(message.choices);
    }
    await this.refresh();
  }

  /** One request at a time: what changes meanwhile is asked for next, and only that is shown. */
  async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isBusy) return;
    this.isBusy = true;
    let message;
    do {
      this.isStale = false;
      message = await this.ask();
    } while (this.isStale);
    this.isBusy = false;
    this.state = message.kind === 'state' ? message.state : undefined;
    this.editor.post(message);
  }

  private async ask(): Promise<ToPage> {
    const { place, choices, sifts } = this;
    this.sifts = false;
    try {
      const request = { ...place, ...choices, sifts };
      const state = place && (await this.editor.request<PanelState | null>('ramus/panel', request));
      if (!state) return { kind: 'notice', text: NOTHING_OPEN };
      if (sifts) this.choose({ order: orderIn(state) });
      return { kind: 'state', state };
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      return { kind: 'notice', text: `The language server did not answer: ${reason}` };
    }
  }

  private async writeOrder(): Promise<void> {
    const { editor, place, state } = this;
    if (!place || !state) return;
    const order = orderIn(state) ?? [];
    const edit = await editor.request<TextEdit | null>('ramus/orderEdit', { ...place, order });
    if (!edit) return;
    this.choose({ order: undefined });
    await editor.applyEdits(place.textDocument.uri, [edit]);
  }
}

const orderIn = ({ controls }: PanelState) => controls?.variables.map(({ name }) => name);
