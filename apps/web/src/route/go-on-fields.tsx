import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { PATIENCE_MS } from '../patient-fetch';
import { PlaceField } from '../trip/place-field';
import type { SightBook } from '../trip/sight-book';
import { TimeField } from '../trip/time-field';
import type { GoingOn } from './use-going-on';

interface Props {
  goingOn: GoingOn;
  sights: SightBook;
  showsAlternative: boolean;
}

export function GoOnFields({ goingOn, sights, showsAlternative }: Props): JSX.Element {
  const { position, at } = goingOn;
  const [isLost, setIsLost] = useState(false);
  const locate = (): void => {
    setIsLost(false);
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => goingOn.from({ lat: coords.latitude, lon: coords.longitude }),
      () => setIsLost(true),
      { enableHighAccuracy: true, timeout: PATIENCE_MS },
    );
  };
  return (
    <details class="go-on" open={position && true}>
      <summary>Go on from here</summary>
      <div class="fields">
        <div class="row">
          <PlaceField
            label="Where you are"
            point={position}
            sights={sights}
            onChoose={(point) => goingOn.from(point)}
          />
          <button onClick={locate}>Locate me</button>
        </div>
        {isLost && (
          <p class="note" role="alert">
            This browser does not say where you are. Name a sight nearby.
          </p>
        )}
        <div class="row">
          <TimeField label="When" type="datetime-local" value={at} onChange={goingOn.setTime} />
          {position && <button onClick={goingOn.stop}>Whole trip</button>}
        </div>
        {showsAlternative && <p class="note">It goes on along the best route, and not this alternative.</p>}
      </div>
    </details>
  );
}
