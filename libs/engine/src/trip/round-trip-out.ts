import {
  departures,
  type Leg,
  type Place,
  placeOn,
  type Router,
  type TrafficClock,
  TurnKind,
} from '@byway/network';

/** The cheapest legs from a place to where passable roads begin to fill `roomSeconds`, and back; and its shortest loop. */
export function roundTripOut(
  router: Router,
  clock: TrafficClock,
  place: Place,
  isPassable: (arc: number) => boolean,
  roomSeconds: number,
): Leg[] {
  const { network, search } = router;
  const { seconds, surchargeSeconds, curve } = network.arcs;
  let [leftSeconds, last] = [roomSeconds, -1];
  search.begin({ turns: network.columns.turnsOut, lastKind: TurnKind.Back });
  for (const { arc } of departures(network, place)) search.addSource(arc, 0);
  search.run((arc, costSeconds) => {
    if (leftSeconds <= 0 || clock.isEverClosed(clock.curveAtEnds(curve[arc]), 0, 0)) return Infinity;
    if (isPassable(arc)) [leftSeconds, last] = [leftSeconds - seconds[arc], arc];
    return costSeconds + seconds[arc] + surchargeSeconds[arc];
  });

  const turningPoint = last < 0 ? place : placeOn(network, network.roadOf(last), 0.5, 'stop');
  const out = router.fastestLeg(place, turningPoint, clock, 0);
  const back = out && router.fastestLeg(turningPoint, place, clock, out.arriveSeconds);
  return [out, back, router.fastestLoop(place, clock, TurnKind.Round)].filter((leg) => leg !== undefined);
}
