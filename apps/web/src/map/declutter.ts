export interface Labelled {
  pin: HTMLElement;
  label: HTMLElement;
}

const GAP_PIXELS = 2;
/** More names than this would hide the route. */
const SQUARE_PIXELS_PER_NAME = 36_000;

const overlap = (a: DOMRect, b: DOMRect): boolean =>
  a.left < b.right + GAP_PIXELS && b.left < a.right + GAP_PIXELS && a.top < b.bottom && b.top < a.bottom;

/**
 * Gives the room on the map to the most important sights, which come first. A pin that would cover another
 * shrinks to a dot, and a name is shown on whichever side it fits.
 */
export function declutter(sights: Labelled[], obstacles: Element[], frame: DOMRect): void {
  for (const { pin, label } of sights) {
    pin.classList.remove('dot');
    label.className = 'label';
  }
  // Every measurement before any change, so that the browser lays the page out once.
  const taken = obstacles.map((element) => element.getBoundingClientRect());
  const measured = sights.map((sight) => ({
    ...sight,
    pinBox: sight.pin.getBoundingClientRect(),
    labelBox: sight.label.getBoundingClientRect(),
  }));
  const claim = (box: DOMRect): boolean => !taken.some((other) => overlap(box, other)) && taken.push(box) > 0;
  const claimInFrame = (box: DOMRect): boolean =>
    box.left >= frame.left && box.right <= frame.right && overlap(box, frame) && claim(box);

  const pinned = measured.filter(({ pin, pinBox }) => !pin.classList.toggle('dot', !claim(pinBox)));
  let namesLeft = (frame.width * frame.height) / SQUARE_PIXELS_PER_NAME;
  for (const { label, pinBox, labelBox } of pinned) {
    const { left, top, width, height } = labelBox;
    const mirrored = new DOMRect(pinBox.left - (left - pinBox.right) - width, top, width, height);
    const side = claimInFrame(labelBox) ? 'right' : claimInFrame(mirrored) ? 'left' : undefined;
    if (!side) continue;
    label.classList.add(side);
    if (--namesLeft <= 0) return;
  }
}
