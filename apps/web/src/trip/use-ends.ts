import type { Point } from '@byway/network';
import { useRef, useState } from 'preact/hooks';
import type { End, TripProps } from './trip';

export interface Ends {
  isLoop: boolean;
  /** The end that a click on the map sets. */
  next: End;
  /** The map must not move under someone who has clicked a start and is about to click a destination. */
  isHalfPicked: boolean;
  aimAt: (end: End) => void;
  chooseLoop: (isLoop: boolean) => void;
  move: (end: End, point: Point) => void;
  pick: (point: Point) => void;
}

export function useEnds({ trip, onChange }: TripProps): Ends {
  const [aim, aimAt] = useState<End>('origin');
  const [awaitsDestination, setAwaitsDestination] = useState(false);
  const [pickedOrigin, setPickedOrigin] = useState(false);
  const lastDestination = useRef(trip.destination);
  lastDestination.current = trip.destination ?? lastDestination.current;

  const isLoop = !trip.destination && !awaitsDestination;
  const next = isLoop ? 'origin' : aim;
  const move = (end: End, point: Point, byClick = false): void => {
    const goesOn = end === 'origin' && !isLoop && (byClick || !trip.destination);
    onChange({ [end]: point });
    aimAt(goesOn ? 'destination' : 'origin');
    setPickedOrigin(byClick && goesOn);
  };
  return {
    isLoop,
    next,
    isHalfPicked: pickedOrigin && next === 'destination',
    aimAt,
    move,
    pick: (point) => move(next, point, true),
    chooseLoop(loop) {
      const destination = loop ? undefined : lastDestination.current;
      onChange({ destination });
      setAwaitsDestination(!loop && !destination);
      aimAt(loop || destination ? 'origin' : 'destination');
    },
  };
}
