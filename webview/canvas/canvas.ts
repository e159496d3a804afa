import { least, select } from 'd3';
import type { PictureFormat } from '../../src/features/graph/messages';
import { messageOf } from '../../src/model/words';
import type { LayoutClient } from '../layout/client';
import type { Rect } from '../layout/plan';
import type { Item } from '../scene/items';
import type { Scene } from '../scene/scene';
import type { CameraMove } from '../state';
import type { Store } from '../store';
import { Camera } from './camera';
import { cardsOf, planOf } from './cards';
import { type Box, type Drawing, moveDuration } from './drawing';
import { Painter } from './painter';
import { pictureOf } from './picture';
import { neighbourhoodOf } from './spotlight';

/** Room beside a frame for the arrows that reach it. */
const FRAME_MARGIN = 60;

/** Follows the store: lays out each new scene, draws it and moves the camera. */
export class Canvas {
  drawing: Drawing | undefined;
  readonly camera: Camera;
  private readonly painter: Painter;
  private aspect: number | undefined;
  private isBusy = false;
  private failed: Scene | undefined;
  private lastMove: CameraMove | undefined;
  private pointed: string | undefined;
  private cursor: string | undefined;
  private settling: number | undefined;

  constructor(
    private readonly svg: SVGSVGElement,
    private readonly store: Store,
    private readonly layouts: LayoutClient,
  ) {
    this.painter = new Painter(select(svg).append('g').attr('class', 'world'));
    this.camera = new Camera(select(svg), this.painter.world, () => this.rememberViewpoint());
    const { viewpoint } = store.state;
    this.aspect = viewpoint?.aspect;
    if (viewpoint && !viewpoint.isFitted) this.camera.restore(viewpoint);
    else store.remember({ move: { to: 'whole' } });
    store.subscribe(() => this.follow());
    window.addEventListener('resize', () => this.refit());
  }

  fit(): void {
    this.store.update({ move: { to: 'whole' } });
  }

  pointAt(item: Item | undefined): void {
    if (item?.id === this.pointed) return;
    this.pointed = item?.id;
    this.emphasise();
  }

  /** Gives the keyboard's focus to a box, or to the one that last had it. */
  moveCursor(id: string | undefined = this.cursor): void {
    this.cursor = id;
    this.painter.makeTabStop(this.cursorBox()?.item.id)?.focus({ preventScroll: true });
  }

  async picture(format: PictureFormat): Promise<string | undefined> {
    const world = this.painter.world.node();
    if (!this.drawing || !world) return undefined;
    this.painter.emphasise(this.drawing, {});
    const picture = pictureOf(world, this.drawing.layout, format);
    this.emphasise();
    return picture;
  }

  private follow(): void {
    if (this.isBusy) return;
    this.isBusy = true;
    this.svg.dataset.settled = 'false';
    clearTimeout(this.settling);
    // Several changes of state in a row, and the side pane that they open, cost one layout.
    setTimeout(() => void this.catchUp());
  }

  private async catchUp(): Promise<void> {
    const { move } = this.store.state;
    if (move !== this.lastMove && move?.to === 'whole' && this.aspect !== this.roomAspect()) {
      this.aspect = undefined;
      await this.draw();
    }
    while (this.store.scene && this.store.scene !== this.drawing?.scene && this.store.scene !== this.failed)
      await this.draw();
    this.emphasise();
    this.moveCamera('glide');
    this.camera.keepFitted();
    this.isBusy = false;
    this.settling = setTimeout(() => (this.svg.dataset.settled = `${!!this.drawing}`), moveDuration() + 50);
  }

  private async draw(): Promise<void> {
    const { scene, state } = this.store;
    if (!scene) return;
    const isSameView =
      this.aspect !== undefined &&
      scene.subject === this.drawing?.scene.subject &&
      scene.filters === this.drawing.scene.filters;
    const before = isSameView ? this.drawing?.layout : undefined;
    this.aspect ??= this.roomAspect();
    try {
      const cards = cardsOf(scene);
      const layout = await this.layouts.layOut({ plan: planOf(scene.root, scene, cards), aspect: this.aspect, before });
      if (scene !== this.store.scene) return;
      const boxes = new Map<Item, Box>();
      for (const [item, card] of cards) {
        const rect = layout.rects.get(item.id);
        if (rect) boxes.set(item, { ...card, rect });
      }
      this.show({ scene, layout, boxes });
      if (state.failure) this.store.update({ failure: undefined });
    } catch (error) {
      this.failed = scene;
      this.store.update({ failure: `The graph could not be drawn: ${messageOf(error)}` });
    }
  }

  private show(drawing: Drawing): void {
    const hadFocus = this.svg.contains(document.activeElement) && document.hasFocus();
    const isContinuous = this.drawing?.scene.items.some(({ id }) => drawing.layout.rects.has(id));
    if (drawing.layout !== this.drawing?.layout) this.pointed = undefined;
    this.drawing = drawing;
    this.painter.paint(drawing);
    if (!isContinuous) this.moveCamera('jump');
    if (hadFocus) this.moveCursor();
  }

  private moveCamera(how: 'glide' | 'jump'): void {
    const { move } = this.store.state;
    if (!move || move === this.lastMove || !this.drawing) return;
    this.lastMove = move;
    const { layout, boxes } = this.drawing;
    const whole = { x: 0, y: 0, width: layout.width, height: layout.height };
    const box = move.to === 'whole' ? undefined : [...boxes.values()].find(({ item }) => item.id === move.item);
    if (!box || how === 'jump') this.camera.fit(whole, how);
    if (box && move.to === 'sight') this.camera.showBest(whole, neighbourhoodOf(box, this.drawing), box.rect);
    else if (box) this.camera.fit(withMargin(box.rect), how);
  }

  private refit(): void {
    if (this.camera.isFitted)
      this.store.update({ move: this.lastMove?.to === 'frame' ? { ...this.lastMove } : { to: 'whole' } });
  }

  private emphasise(): void {
    if (!this.drawing) return;
    const { scene } = this.drawing;
    const selected = scene.holders.get(scene.model.positionOf(this.store.state.selected) ?? -1);
    this.painter.emphasise(this.drawing, { selected, pointed: scene.items.find(({ id }) => id === this.pointed) });
    if (!this.svg.contains(document.activeElement)) this.cursor = selected?.id ?? this.cursor;
    this.painter.makeTabStop(this.cursorBox()?.item.id);
  }

  private cursorBox(): Box | undefined {
    const boxes = [...(this.drawing?.boxes.values() ?? [])];
    return boxes.find(({ item }) => item.id === this.cursor) ?? least(boxes, ({ rect }) => rect.x * 4 + rect.y);
  }

  /** Rounded, so that a small change of size costs no new layout. */
  private roomAspect(): number {
    const { width, height } = this.camera.room;
    return width > 0 && height > 0 ? Math.max(0.25, Math.round((4 * width) / height) / 4) : 1.5;
  }

  private rememberViewpoint(): void {
    const { x, y, k } = this.camera.transform;
    this.store.remember({
      viewpoint: { x, y, k, isFitted: this.camera.isFitted, aspect: this.aspect ?? this.roomAspect() },
    });
  }
}

function withMargin({ x, y, width, height }: Rect): Rect {
  return { x: x - FRAME_MARGIN, y, width: width + 2 * FRAME_MARGIN, height };
}
