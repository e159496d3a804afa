import { type D3ZoomEvent, interpolate, type Selection, zoom, zoomIdentity, ZoomTransform } from 'd3';
import type { Rect, Size } from '../layout/plan';
import { gliding, type Layer } from './drawing';

const MARGIN = 24;
const LARGEST_FIT = 1.15;
/** Below this, names cannot be read. */
const READABLE = 0.45;
const EASY = 0.6;
const COMFORTABLE = 0.9;

/** Pan and zoom. */
export class Camera {
  /** Where it is, or where it is gliding to. */
  transform = zoomIdentity;
  /** What fills the room, until the user moves the camera; from then on a change of room leaves it alone. */
  private fitted: { readonly rect: Rect; readonly room: Size } | undefined;
  private readonly behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.05, 3])
    .clickDistance(4)
    .interpolate(interpolate);

  constructor(
    private readonly svg: Selection<SVGSVGElement, unknown, null, undefined>,
    world: Layer,
    onRest: () => void,
  ) {
    this.behaviour.on('end', onRest).on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      world.attr('transform', transform.toString());
      if (sourceEvent) [this.transform, this.fitted] = [transform, undefined];
    });
    svg.call(this.behaviour).on('dblclick.zoom', null);
  }

  get room(): Size {
    return this.svg.node()?.getBoundingClientRect() ?? { width: 0, height: 0 };
  }

  get isFitted(): boolean {
    return this.fitted !== undefined;
  }

  /** Uses the room that a pane or a banner has given back. */
  keepFitted(): void {
    const { fitted, room } = this;
    if (fitted && (room.width > fitted.room.width || room.height > fitted.room.height)) this.fit(fitted.rect);
  }

  restore({ k, x, y }: Pick<ZoomTransform, 'k' | 'x' | 'y'>): void {
    this.go(new ZoomTransform(k, x, y), 'jump');
  }

  fit(rect: Rect, how: 'glide' | 'jump' = 'glide'): void {
    const k = this.scaleToFit(rect);
    this.fitted = { rect, room: this.room };
    if (k > 0) this.go(this.centredOn(rect, k), how);
  }

  /** Keeps the whole in sight while that is easy to read; else a box with its neighbours, or at least the box. */
  showBest(whole: Rect, neighbourhood: Rect, own: Rect): void {
    if (this.isFitted && this.scaleToFit(whole) >= EASY) return this.fit(whole);
    this.bringIntoSight(this.scaleToFit(neighbourhood) >= Math.max(this.transform.k, READABLE) ? neighbourhood : own);
  }

  /** Moves as little as it takes to make the rectangle visible and readable. */
  bringIntoSight(rect: Rect): void {
    const { k, x, y } = this.transform;
    const { width, height } = this.room;
    const shift = (start: number, length: number, room: number): number =>
      start < 0 ? MARGIN - start : start + length > room ? Math.max(room - MARGIN - start - length, MARGIN - start) : 0;
    const dx = shift(rect.x * k + x, rect.width * k, width);
    const dy = shift(rect.y * k + y, rect.height * k, height);
    if (k >= READABLE && dx === 0 && dy === 0) return;
    this.go(k < READABLE ? this.centredOn(rect, COMFORTABLE) : new ZoomTransform(k, x + dx, y + dy), 'glide');
    this.fitted = undefined;
  }

  zoomBy(factor: number): void {
    const { width, height } = this.room;
    const [x, y] = this.transform.invert([width / 2, height / 2]);
    const [least, most] = this.behaviour.scaleExtent();
    const k = Math.max(least, Math.min(most, this.transform.k * factor));
    this.go(this.centredOn({ x, y, width: 0, height: 0 }, k), 'glide');
    this.fitted = undefined;
  }

  private scaleToFit(rect: Size): number {
    const { width, height } = this.room;
    return Math.min(LARGEST_FIT, (width - 2 * MARGIN) / rect.width, (height - 2 * MARGIN) / rect.height);
  }

  private centredOn({ x, y, width, height }: Rect, k: number): ZoomTransform {
    return new ZoomTransform(k, this.room.width / 2 - (x + width / 2) * k, this.room.height / 2 - (y + height / 2) * k);
  }

  private go(transform: ZoomTransform, how: 'glide' | 'jump'): void {
    this.transform = transform;
    if (how === 'jump') this.svg.call(this.behaviour.transform, transform);
    else gliding(this.svg).call(this.behaviour.transform, transform);
  }
}
