import type { Gap } from '../search/gap';

const CHECKS = 16;
/** Paths thin out towards the end of a gap, so the present pace overstates what the rest needs by about this much. */
const OVERSTATEMENT = 2;

/** Doubles a splice's margins whenever, at its pace, it would run out of labels before the end of its gap. */
export class Coarseness {
  private checkedLabels = 0;
  private checkedSeconds: number;

  constructor(
    public value: number,
    private readonly gap: Gap,
    private readonly mostLabels: number,
  ) {
    this.checkedSeconds = gap.startSeconds;
  }

  /** Takes how many labels there are and how far in time they have got. Returns the count at which to call again. */
  check(labels: number, seconds: number): number {
    const spent = (labels - this.checkedLabels) * (this.gap.deadlineSeconds - seconds);
    const affordable = OVERSTATEMENT * (this.mostLabels - labels) * (seconds - this.checkedSeconds);
    if (labels > 1 && spent > affordable) this.value *= 2;
    this.checkedLabels = labels;
    this.checkedSeconds = seconds;
    return labels + this.mostLabels / CHECKS;
  }
}
