import { TokenType } from '@streamparser/json';
import { LIMITS } from '../limits';

/** How many keys down the records may lie, as in `response.body.items.item`. */
export const MAX_KEYS = 5;
export const PLACE_KEY = /^(lat(itude)?|geometry|location|geocodes|coordinates)$/i;
const COLUMNS_KEY = /^(fields|columns)$/i;

export interface List {
  keys: string[];
  /** A measure of its size. */
  tokens: number;
  /** Its items are lists, and not objects. */
  holdsCells: boolean;
  /** Some item has a key such as `latitude`. */
  hasPlace: boolean;
}

/** From the tokens of a document, notes each list that holds objects or lists, and is not itself within a list. */
export class ListFinder {
  readonly lists: List[] = [];
  /** The names in the first list that describes columns. */
  columns?: string[];
  private readonly keys: string[] = [];
  private previous: unknown;
  private key = '';
  private depth = 0;
  private open?: List & { depth: number; items: number; names?: (string | undefined)[] };

  take(token: TokenType, value: unknown): void {
    if (this.open) this.open.tokens++;
    if (token === TokenType.LEFT_BRACKET || token === TokenType.LEFT_BRACE)
      this.enter(token === TokenType.LEFT_BRACKET);
    else if (token === TokenType.RIGHT_BRACKET || token === TokenType.RIGHT_BRACE) this.leave();
    else if (token === TokenType.COLON) this.noteKey(String(this.previous));
    else if (token === TokenType.STRING) this.noteName(String(value));
    this.previous = value;
  }

  private enter(isList: boolean): void {
    const { open, depth } = this;
    if (!open && isList) {
      const keys = this.keys.slice(0, depth);
      const names = COLUMNS_KEY.test(this.key) ? [] : undefined;
      this.open = { keys, tokens: 0, holdsCells: false, hasPlace: false, depth, items: 0, names };
    } else if (open && depth === open.depth + 1 && open.items++ === 0 && open.depth <= MAX_KEYS) {
      open.holdsCells = isList;
      this.lists.push(open);
    }
    this.depth++;
  }

  private leave(): void {
    if (--this.depth !== this.open?.depth) return;
    if (this.open.names?.length)
      this.columns ??= Array.from(this.open.names, (name, i) => name ?? `column ${i + 1}`);
    this.open = undefined;
  }

  private noteKey(key: string): void {
    this.key = key;
    if (this.open) this.open.hasPlace ||= PLACE_KEY.test(key);
    else if (this.depth > 0 && this.depth <= MAX_KEYS) this.keys[this.depth - 1] = key;
  }

  /** A column is described by its name alone, or by an object whose first `name` or `id` in words is that. */
  private noteName(text: string): void {
    const { open, depth } = this;
    if (!open?.names || Math.max(open.items, open.names.length) > LIMITS.columns) return;
    if (depth === open.depth + 1) open.names.push(text);
    else if (depth === open.depth + 2 && this.previous === ':' && /^(name|id)$/.test(this.key))
      open.names[open.items - 1] ??= text;
  }
}
