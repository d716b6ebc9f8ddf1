import { property } from 'lit/decorators.js';
import { Choices, type FieldItem } from './choices.js';
import { FieldElement } from './field.js';

/** A field that draws all of its choices. */
export abstract class ChoiceField<Value> extends FieldElement<Value> {
  protected readonly choices: Choices = new Choices(this);

  /** What can be chosen, in place of `<option>` children. */
  @property({ attribute: false }) items?: readonly FieldItem[];
  /** Where an item has its key, if not in `value` or `id`. */
  @property({ attribute: 'key-path' }) keyPath = '';
  /** Where an item has its title, if not in `label`, `name` or `title`. */
  @property({ attribute: 'title-path' }) titlePath = '';
}
