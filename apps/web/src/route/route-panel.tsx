import type { BywayClient } from '@byway/client';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { MapPointer } from '../map/map-view';
import { Choice } from '../trip/choice';
import type { SightBook } from '../trip/sight-book';
import { counted } from '../wording';
import { Alternatives } from './alternatives';
import { Comparison } from './comparison';
import { DayTabs } from './day-tabs';
import { Figures } from './figures';
import { GoOnFields } from './go-on-fields';
import { GpxButton } from './gpx-button';
import { Heights } from './heights';
import { Directions, Itinerary } from './itinerary';
import { landscapeTotals } from './landscapes';
import { LeftOut } from './left-out';
import type { Plan } from './plan';
import type { SightActions } from './rows';
import { Timetable } from './timetable';
import type { GoingOn } from './use-going-on';
import type { Route } from './use-route';
import { verdict } from './verdict';
import { Warnings } from './warnings';

type List = 'best' | 'all' | 'directions';

interface Props extends SightActions {
  client: BywayClient;
  route: Route;
  plan?: Plan;
  pointer: { current: MapPointer | undefined };
  sights: SightBook;
  goingOn: GoingOn;
  onChooseDay: (index: number) => void;
  onChooseRoute: (index: number) => void;
}

export function RoutePanel({
  client,
  route,
  plan,
  pointer,
  sights,
  goingOn,
  onChooseDay,
  onChooseRoute,
  ...actions
}: Props): JSX.Element {
  const [list, setList] = useState<List>('best');
  const { value: job, error } = route;
  // The fields keep their place, and so the focus, whether or not there is a route.
  return (
    <section class="panel route" aria-label="Route">
      {plan && <DayTabs plan={plan} onChoose={onChooseDay} />}
      <header>
        <h2 aria-live="polite">{plan ? verdict(plan) : error ? 'No route' : 'Planning…'}</h2>
        {plan && <GpxButton key={plan.id} client={client} plan={plan} />}
      </header>
      {plan && Boolean(job?.request.alternatives) && <Alternatives plan={plan} onChoose={onChooseRoute} />}
      {plan?.isRest && <LeftOut leftOut={plan.result.leftOut ?? []} sights={sights} />}
      {plan && <Summary plan={plan} pointer={pointer} />}
      {(plan ?? goingOn.position) && (
        <GoOnFields goingOn={goingOn} sights={sights} showsAlternative={plan?.result !== plan?.routes[0]} />
      )}
      {plan && <Lists plan={plan} list={list} onChoose={setList} {...actions} />}
    </section>
  );
}

function Summary({ plan, pointer }: Pick<Props, 'pointer'> & { plan: Plan }): JSX.Element {
  const { result } = plan;
  return (
    <>
      {plan.hasComparison ? <Comparison result={result} /> : <Figures plan={plan} />}
      {result.landscape.length > 0 && (
        <ul class="landscapes" aria-label="Landscape">
          {landscapeTotals(result.landscape).map(([family, text]) => (
            <li key={family}>
              <i class={`swatch ${family}`} /> {text}
            </li>
          ))}
        </ul>
      )}
      <Heights result={result} onPoint={(point) => pointer.current?.showSpot(point)} />
      <Warnings warnings={result.warnings} onShow={(warning) => pointer.current?.showWarning(warning)} />
      {result.search.cutShort && (
        <p class="note">The search ran out of time. This is the best that it had found.</p>
      )}
    </>
  );
}

interface ListProps extends SightActions {
  plan: Plan;
  list: List;
  onChoose: (list: List) => void;
}

function Lists({ plan, list, onChoose, ...actions }: ListProps): JSX.Element {
  const { result, isDay } = plan;
  return (
    <>
      <Choice<List>
        label="List"
        options={[
          ['best', isDay ? 'Timetable' : 'Highlights'],
          ['all', counted(result.sights.length, 'sight')],
          ['directions', 'Directions'],
        ]}
        value={list}
        onChoose={onChoose}
      />
      {list === 'directions' ? (
        <Directions result={result} />
      ) : list === 'best' && isDay ? (
        <Timetable plan={plan} {...actions} />
      ) : (
        <Itinerary plan={plan} showsAll={list === 'all'} {...actions} />
      )}
    </>
  );
}
