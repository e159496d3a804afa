import { select, type Selection } from 'd3';
import type { Item } from '../scene/items';
import { drawCards } from './drawCards';
import type { Box, Drawing, Layer } from './drawing';
import { drawFaults, drawLinks, placed, type RoutedLink } from './drawLinks';
import { spotlightOn } from './spotlight';

export interface Emphasis {
  readonly selected?: Item;
  /** Under the pointer, or holding the keyboard's focus. */
  readonly pointed?: Item;
}

/** Keeps the layers of the picture. */
export class Painter {
  private readonly layers: Record<'frames' | 'links' | 'extras' | 'cards' | 'faults', Layer>;

  constructor(readonly world: Layer) {
    const layer = (name: string): Layer => world.append('g').attr('class', name);
    const mute = (name: string): Layer => layer(name).attr('aria-hidden', true);
    this.layers = {
      frames: layer('frames'),
      links: mute('links'),
      extras: mute('extras'),
      cards: layer('cards'),
      faults: mute('faults'),
    };
  }

  paint({ scene, layout, boxes }: Drawing): void {
    const all = [...boxes.values()];
    const links = scene.links.map((link) => placed(link, layout));
    drawCards(
      this.layers.frames,
      all.filter(({ toggle }) => toggle === 'open'),
    );
    drawCards(
      this.layers.cards,
      all.filter(({ toggle }) => toggle !== 'open'),
    );
    drawLinks(this.layers.links, links);
    drawFaults(this.layers.faults, links, layout.labels);
  }

  emphasise(drawing: Drawing, { selected, pointed }: Emphasis): void {
    const centre = pointed ?? selected;
    // In a focus everything hangs on the one bean, so lighting its links would tell nothing.
    const isFocused = drawing.scene.subject.kind === 'focus' && drawing.scene.subject.bean === centre?.id;
    const spotlight = centre && !isFocused ? spotlightOn(centre, drawing) : undefined;
    this.world.classed('has-spotlight', spotlight !== undefined).classed('is-pointing', centre !== selected);
    this.nodes()
      .classed('selected', ({ item }) => item === selected)
      .attr('aria-current', ({ item }) => (item === selected ? 'true' : null))
      .classed('lit', ({ item }) => spotlight?.items.has(item) ?? false);
    // Links share stretches, so the lit ones are drawn again on top.
    drawLinks(this.layers.extras, spotlight?.links ?? []);
  }

  /** The Tab key stops at one box, and the arrow keys lead on from there. */
  makeTabStop(id: string | undefined): SVGGElement | null {
    return this.nodes()
      .attr('tabindex', ({ item }) => (item.id === id ? 0 : -1))
      .filter(({ item }) => item.id === id)
      .node();
  }

  private nodes(): Selection<SVGGElement, Box, SVGGElement, unknown> {
    return this.world.selectAll<SVGGElement, Box>('.node');
  }
}

export function boxAt(target: EventTarget | null): Box | undefined {
  return datumAt<Box>(target, '.node');
}

export function linkAt(target: EventTarget | null): RoutedLink | undefined {
  return datumAt<RoutedLink>(target, '.link');
}

function datumAt<Datum>(target: EventTarget | null, selector: string): Datum | undefined {
  const element = target instanceof Element ? target.closest(selector) : null;
  return element ? select<Element, Datum>(element).datum() : undefined;
}
