import { type Tags, toLabel } from '@byway/formats';
import { detailsOf } from '../sights/osm-details';

type Names = Record<string, string>;

/** Streets' names by language. They go by the local name, since mappers often translate only some of a street's ways. */
export class Translations {
  private readonly byName = new Map<string, Names>();

  add(name: string | undefined, tags: Tags): void {
    if (!name || ![...tags.keys()].some((key) => key.startsWith('name:'))) return;
    const { names } = detailsOf(tags);
    if (names) this.byName.set(toLabel(name), { ...names, ...this.of(toLabel(name)) });
  }

  of(name = ''): Names | undefined {
    return this.byName.get(name);
  }
}
