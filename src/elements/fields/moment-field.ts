import type { CalendarDate } from '@internationalized/date';
import type { FieldError } from '../../base/errors.js';
import { CalendarField } from './calendar-field.js';
import type { CalendarView } from './calendar.js';

/** A calendar field whose value is one day or one instant. */
export abstract class MomentField extends CalendarField<string> {
  /** @internal */
  get calendarView(): CalendarView {
    const [selected, min, max] = [this.value, this.min, this.max].map((given) => {
      const value = this.toValue(given);
      return value ? this.dayOf(value) : undefined;
    });
    return this.viewOf(selected, min, max);
  }

  protected abstract dayOf(value: string): CalendarDate;

  protected override check(value: string): FieldError | undefined {
    const [min, max] = [this.toValue(this.min), this.toValue(this.max)];
    if (min && new Date(value) < new Date(min)) return { code: 'min', params: { min } };
    if (max && new Date(value) > new Date(max)) return { code: 'max', params: { max } };
  }

  protected boundText(bound: string): string {
    return this.format(this.toValue(bound)!);
  }
}
