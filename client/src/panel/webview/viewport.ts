/** A picture that can be panned and zoomed, by pointer or keyboard. */

const SCALES = { least: 0.02, readable: 0.6, fitted: 1.4, most: 8 };
const PADDING = 16;
const DRAG_THRESHOLD = 4;
const KEY_STEP = 40;
export const ZOOM_STEP = 1.25;

export class Viewport {
  private svg: SVGSVGElement | undefined;
  private markup: string | undefined;
  private subject = '';
  private view = { x: 0, y: 0, scale: 1 };
  /** Whether the user has moved the picture, so that it is no longer fitted for them. */
  private isMoved = false;

  constructor(
    private readonly frame: HTMLElement,
    onPick: (line: number) => void,
  ) {
    new ResizeObserver(() => this.isMoved || this.fit(SCALES.readable)).observe(frame);
    frame.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    frame.addEventListener('keydown', (event) => this.key(event));
    frame.addEventListener('pointerdown', (event) => this.drag(event, onPick));
  }

  /** A picture of the same subject stays where the user has put it. */
  show(markup: string | undefined, subject: string): void {
    if (markup === this.markup) return;
    this.markup = markup;
    const parsed = markup && new DOMParser().parseFromString(markup, 'image/svg+xml');
    this.svg = parsed ? document.importNode(parsed.querySelector('svg')!, true) : undefined;
    this.frame.replaceChildren(...(this.svg ? [this.svg] : []));
    if (subject === this.subject && this.isMoved) this.apply();
    else this.fit(SCALES.readable);
    this.subject = subject;
  }

  /** Shows it all. If that would be smaller than `least`, it shows the last lit node, or else the first. */
  fit(least = SCALES.least): void {
    const { svg, frame } = this;
    if (!svg) return;
    const { width, height } = svg.viewBox.baseVal;
    const room = { x: frame.clientWidth - PADDING, y: frame.clientHeight - PADDING };
    const scale = Math.max(least, Math.min(SCALES.fitted, room.x / width, room.y / height));
    const lit = [...svg.querySelectorAll<SVGGraphicsElement>('.node.lit')];
    const focus = (lit.at(-1) ?? svg.querySelector<SVGGraphicsElement>('.node'))?.getBBox();
    const offset = (free: number, size: number, centre: number) => {
      const spare = free - size * scale;
      const wanted =
        spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, free / 2 - centre * scale));
      return wanted + PADDING / 2;
    };
    this.view = {
      x: offset(room.x, width, focus ? focus.x + focus.width / 2 : 0),
      y: offset(room.y, height, focus ? focus.y + focus.height / 2 : 0),
      scale,
    };
    this.isMoved = least < SCALES.readable && scale < SCALES.readable;
    this.apply();
  }

  /** The point stays where it is. */
  zoom(factor: number, x = this.frame.clientWidth / 2, y = this.frame.clientHeight / 2): void {
    const { view } = this;
    const scale = Math.max(SCALES.least, Math.min(SCALES.most, view.scale * factor));
    const growth = scale / view.scale;
    view.scale = scale;
    this.pan((x - view.x) * (1 - growth), (y - view.y) * (1 - growth));
  }

  private pan(dx: number, dy: number): void {
    this.view.x += dx;
    this.view.y += dy;
    this.isMoved = true;
    this.apply();
  }

  private apply(): void {
    const { x, y, scale } = this.view;
    this.svg?.style.setProperty('transform', `translate(${x}px, ${y}px) scale(${scale})`);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = this.frame.getBoundingClientRect();
    this.zoom(Math.exp(-event.deltaY / 400), event.clientX - left, event.clientY - top);
  }

  private key(event: KeyboardEvent): void {
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => this.pan(KEY_STEP, 0),
      ArrowRight: () => this.pan(-KEY_STEP, 0),
      ArrowUp: () => this.pan(0, KEY_STEP),
      ArrowDown: () => this.pan(0, -KEY_STEP),
      '+': () => this.zoom(ZOOM_STEP),
      '=': () => this.zoom(ZOOM_STEP),
      '-': () => this.zoom(1 / ZOOM_STEP),
      '0': () => this.fit(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** A press that does not move is a click on what is under it. */
  private drag(press: PointerEvent, onPick: (line: number) => void): void {
    if (press.button !== 0) return;
    const { frame } = this;
    const line = (press.target as Element).closest('[data-line]')?.getAttribute('data-line');
    const gesture = new AbortController();
    const { signal } = gesture;
    let last = press;
    const follow = (event: PointerEvent) => {
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (last === press && Math.hypot(dx, dy) < DRAG_THRESHOLD) return;
      this.pan(dx, dy);
      last = event;
    };
    frame.setPointerCapture(press.pointerId);
    frame.addEventListener('pointermove', follow, { signal });
    frame.addEventListener('pointerup', () => last === press && line && onPick(+line), { signal });
    frame.addEventListener('lostpointercapture', () => gesture.abort(), { signal });
  }
}
